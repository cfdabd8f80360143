// Every command, in the order of `--help`.
import type { Definition } from '../flags';
import { json } from '../flags/common';
import { ARCHIVE_COMMANDS } from './archives';
import { FILE_COMMANDS } from './files';
import { ROM_COMMANDS } from './roms';

export const COMMANDS: Record<string, Definition> = {
  ...FILE_COMMANDS,
  ...ARCHIVE_COMMANDS,
  ...ROM_COMMANDS,
  formats: {
    operands: '[format...]',
    summary: 'list the formats and their options',
    flags: [json],
    examples: `
xcodec formats
xcodec formats yaz0 lz4`,
    load: () => import('../commands/formats'),
  },
};

/** The examples of `xcodec --help`. */
export const EXAMPLES = `
xcodec info course.szs                         what is this file?
xcodec list course.szs                         what is in it?
xcodec put course.szs course.kmp mine.kmp -o new.szs
                                               replace one file
xcodec extract course.szs -o course            unpack it
xcodec pack course --like course.szs -o new.szs
                                               and back, as the game had it
xcodec decompress map.prs -o map.bin           a file that is only compressed`;
