// The commands for archives.
import type { Definition } from '../flags';
import { deep, exclude, keepJunk, overlay, patches, prefix, renameUnsafe, wrap } from '../flags/archive';
import {
  algorithm,
  force,
  json,
  level,
  like,
  OPENING,
  output,
  quiet,
  recursive,
  stdout,
  threads,
} from '../flags/common';

/** What every command that writes an archive takes. */
const WRITING = [output, stdout, deep, wrap, level, algorithm, ...OPENING, force, quiet];

export const ARCHIVE_COMMANDS: Record<string, Definition> = {
  list: {
    operands: '<archive> [pattern...]',
    summary: "list an archive's entries",
    flags: [deep, ...OPENING, patches, overlay, json, quiet],
    examples: `
xcodec list course.szs
xcodec list game.nds --deep "data/msg"
xcodec list root.pfs --patches "*.png"
xcodec list data.meg --key-file key.txt --iv-file iv.txt --json`,
    synonyms: ['ls', 'dir'],
    load: () => import('../commands/list'),
  },
  extract: {
    operands: '<archive> [pattern...]',
    summary: "save an archive's entries in a folder",
    flags: [
      output,
      stdout,
      deep,
      recursive,
      threads,
      exclude,
      ...OPENING,
      patches,
      overlay,
      renameUnsafe,
      force,
      quiet,
    ],
    examples: `
xcodec extract course.szs -o course
xcodec extract game.nds --deep -o game   through every layer
xcodec extract -r dump -o out            every archive in a folder
xcodec extract config.meg "data/xml/*.xml" -o mod
xcodec extract root.pfs system.ini -c    to standard output`,
    synonyms: ['unpack', 'unzip', 'x'],
    load: () => import('../commands/extract'),
  },
  pack: {
    operands: '<folder>',
    summary: 'make an archive of a folder',
    flags: [like, prefix, exclude, keepJunk, ...WRITING],
    examples: `
xcodec pack course --like course.szs -o new.szs
xcodec pack course -f u8 --wrap yaz0 -o new.szs
xcodec pack patch --like root.pfs -o root.pfs.000
xcodec pack Data --prefix Data -o mod.meg`,
    synonyms: ['create', 'zip', 'repack'],
    load: () => import('../commands/pack'),
  },
  put: {
    operands: '<archive> <path> <file> [more...]',
    summary: 'add or replace files in an archive',
    flags: WRITING,
    examples: `
xcodec put course.szs course.kmp mine.kmp -o new.szs
xcodec put game.nds data/talk.narc/00003.bin new.bin --deep -o new.nds
xcodec put course.szs a.brres a.brres b.brres b.brres --force   two files, in place`,
    synonyms: ['add', 'replace', 'update'],
    load: () => import('../commands/put'),
  },
  remove: {
    operands: '<archive> <pattern...>',
    summary: 'take files out of an archive',
    flags: WRITING,
    examples: `
xcodec remove course.szs "*.brres" -o new.szs
xcodec remove game.nds data/movies --force   a folder, in place`,
    synonyms: ['delete', 'rm', 'del'],
    load: () => import('../commands/remove'),
  },
};
