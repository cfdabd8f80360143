export { createArchive, decode, detect, encode, inspect, openArchive } from './all-formats';
export * from './common';
export { formats } from './formats';
export * from './namespaces';
export type * from './types';
