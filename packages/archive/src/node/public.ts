// What every archive package's `/node` exports as it is.
export { type AddFolderOptions, addFile, addFolder } from './add';
export { type ExtractedFile, type ExtractOptions, extract } from './extract';
export type { FileSource } from './file-source';
export { type PackOptions, type WriteOptions, writeArchive } from './pack';
export type { PathLike } from './path';
