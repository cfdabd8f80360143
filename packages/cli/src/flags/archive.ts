// The flags of the archive commands alone.
import { Option } from 'commander';
import { path, repeated } from './parsers';

export interface ArchiveFlags {
  patches?: boolean;
  overlay?: string[];
  renameUnsafe?: boolean;
  deep?: boolean;
  /** Each `--wrap FORMAT`, outermost first. */
  wrap?: string[];
  prefix?: string;
  exclude?: string[];
  keepJunk?: boolean;
}

export const patches = () => new Option('--patches', 'apply its numbered patches, as the game does');
export const overlay = () =>
  new Option('--overlay <archive>', 'lay this archive over it; may be repeated').argParser(repeated);
export const renameUnsafe = () =>
  new Option('--rename-unsafe', 'save entries with unsafe or repeated names under other ones');
export const deep = () => new Option('--deep', 'treat the archives inside as folders, and compressed entries as plain');
export const wrap = () =>
  new Option('--wrap <format>', "compress the archive in this format, or 'none'; may be repeated").argParser(repeated);
export const prefix = () =>
  new Option('--prefix <folder>', 'put everything inside this folder of the archive').argParser(path);
export const exclude = () =>
  new Option('--exclude <pattern>', 'leave out the paths that match; may be repeated').argParser(repeated);
export const keepJunk = () =>
  new Option('--keep-junk', 'also pack .DS_Store, ._*, Thumbs.db, desktop.ini, .git and temporary files');
