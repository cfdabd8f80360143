// The commands for archives.
import type { Definition } from '../flags';
import { overlay, patches, renameUnsafe } from '../flags/archive';
import { force, json, like, OPENING, output, quiet, stdout } from '../flags/common';

export const ARCHIVE_COMMANDS: Record<string, Definition> = {
  list: {
    operands: '<archive> [pattern...]',
    summary: "list an archive's entries",
    flags: [...OPENING, patches, overlay, json, quiet],
    examples: `
xcodec list root.pfs
xcodec list root.pfs --patches "*.png"
xcodec list data.meg --key-file key.txt --iv-file iv.txt --json`,
    synonyms: ['ls', 'dir'],
    load: () => import('../commands/list'),
  },
  extract: {
    operands: '<archive> [pattern...]',
    summary: "save an archive's entries in a folder",
    flags: [output, stdout, ...OPENING, patches, overlay, renameUnsafe, force, quiet],
    examples: `
xcodec extract root.pfs --patches -o game
xcodec extract config.meg "data/xml/*.xml" -o mod
xcodec extract root.pfs system.ini -c    to standard output`,
    synonyms: ['unpack', 'unzip', 'x'],
    load: () => import('../commands/extract'),
  },
  pack: {
    operands: '<folder>',
    summary: 'make an archive of a folder',
    flags: [output, stdout, like, ...OPENING, force, quiet],
    examples: `
xcodec pack game -o root.pfs
xcodec pack patch --like root.pfs -o root.pfs.000
xcodec pack mod -o mod.meg --key-file key.txt --iv-file iv.txt`,
    synonyms: ['create', 'zip'],
    load: () => import('../commands/pack'),
  },
};
