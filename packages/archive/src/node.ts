export { withSource } from './node/file-source';
export { packInto, packWith } from './node/pack';
export { toPath } from './node/path';
export * from './node/public';
