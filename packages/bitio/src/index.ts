export * from './bytes';
export * from './error';
export type * from './format';
export * from './limits';
export * from './options';
export * from './pieces';
