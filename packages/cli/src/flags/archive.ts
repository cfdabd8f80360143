// The flags of the archive commands alone.
import { Option } from 'commander';
import { repeated } from './parsers';

export interface ArchiveFlags {
  patches?: boolean;
  overlay?: string[];
  renameUnsafe?: boolean;
}

export const patches = () => new Option('--patches', 'apply its numbered patches, as the game does');
export const overlay = () =>
  new Option('--overlay <archive>', 'lay this archive over it; may be repeated').argParser(repeated);
export const renameUnsafe = () => new Option('--rename-unsafe', 'save entries with unsafe names under safe ones');
