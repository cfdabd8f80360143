// What every archive package exports as it is. A format's own code imports the other files by name.
export { mergeArchives } from './merge';
export type * from './types';
