export { createArchive, decode, detect, encode, insert, inspect, openArchive, scan } from './all-formats';
export * from './common';
export { formats } from './formats';
export * from './namespaces';
export type * from './types';
