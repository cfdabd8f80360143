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
xcodec info stage.arc                          what is this file?
xcodec decompress stage.arc -o stage.rarc      get at its contents
xcodec compress stage.rarc --like stage.arc -o new.arc
                                               and back, as the game had it
xcodec extract root.pfs -o game                unpack an archive
xcodec pack game -o new.pfs                    and pack it again`;
