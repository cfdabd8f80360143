// The commands that take any number of files.
import type { Definition } from '../flags';
import { deep } from '../flags/archive';
import {
  algorithm,
  force,
  format,
  json,
  level,
  like,
  OPENING,
  option,
  output,
  quiet,
  recursive,
  stdout,
  threads,
} from '../flags/common';
import { length, offset } from '../flags/rom';

const MANY = [offset, length, recursive, threads];

export const FILE_COMMANDS: Record<string, Definition> = {
  info: {
    operands: '[file...]',
    summary: 'tell what files are, and what wrote them',
    flags: [...OPENING, ...MANY, json, quiet],
    examples: `
xcodec info stage.arc
xcodec info -r files --json              every file that can be recognised
xcodec info game.gba --offset 0x1a2b00`,
    synonyms: ['identify', 'detect', 'inspect'],
    load: () => import('../commands/info'),
  },
  decompress: {
    operands: '[file...]',
    summary: 'decompress files or standard input',
    flags: [format, output, stdout, option, ...MANY, force, quiet],
    examples: `
xcodec decompress course.szs             writes course
xcodec decompress *.szs -o plain         several files, into a folder
xcodec decompress -r files -o plain      a whole folder
xcodec decompress game.gba -f lz10 --offset 0x1a2b00 -o tiles.bin
xcodec decompress map.zs -O dictionary=@dictionaries`,
    synonyms: ['uncompress', 'decode', 'inflate'],
    load: () => import('../commands/decompress'),
  },
  compress: {
    operands: '[file...]',
    summary: 'compress files or standard input',
    flags: [format, like, output, stdout, level, algorithm, option, ...MANY, force, quiet],
    examples: `
xcodec compress course -o course.szs     the extension gives the format
xcodec compress course -f yaz0 --level max -O alignment=0x2000
xcodec compress stage.rarc --like stage.arc -o new.arc
xcodec compress tiles.bin --like game.gba --offset 0x1a2b00 -f lz10
xcodec compress saves.tar -f lz4 -T1     on one core only`,
    synonyms: ['encode', 'recompress', 'deflate'],
    load: () => import('../commands/compress'),
  },
  test: {
    operands: '[file...]',
    summary: 'decode files and check them, writing nothing',
    flags: [deep, ...OPENING, ...MANY, json, quiet],
    examples: `
xcodec test course.szs root.pfs
xcodec test -r files --json`,
    synonyms: ['check', 'verify'],
    load: () => import('../commands/test'),
  },
};
