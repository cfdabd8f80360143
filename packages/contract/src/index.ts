// What every format promises its callers: one error class, checked options, limits, and an entry in a `formats` table.
export * from './binary';
export * from './error';
export type * from './format';
export * from './levels';
export * from './limits';
export * from './options';
export type * from './scan';
