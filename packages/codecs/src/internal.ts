// What the command and the playground share with the library. This is not an entry point of the package: the root
// tsconfig.json maps `@x/codecs/internal` to this file, and their builds inline it. Nothing here may import a format.
export * from './embedded';
export { createArchiveWith } from './layers/create';
export { inspectWith, PEEL_OPTIONS } from './layers/inspect';
export { openArchiveWith } from './layers/open';
export type * from './layers/types';
export * from './original';
export * from './rank';
export * from './recognise';
export { insertWith } from './scan/insert';
export { swapN64InPlace } from './scan/n64';
export { scanInSteps, scanWith } from './scan/scan';
export type * from './scan/types';
export type { AnyFormat, Kind, Options, Table } from './table';
export { UMBRELLA } from './table';
