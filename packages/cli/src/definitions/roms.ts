// The commands for the compressed streams inside a ROM.
import type { Definition } from '../flags';
import { force, format, json, output, quiet, stdout } from '../flags/common';
import {
  allowLarger,
  hitsFolder,
  limitOption,
  minSize,
  moveTo,
  offset,
  pointerBase,
  scannedFormats,
  step,
} from '../flags/rom';

export const ROM_COMMANDS: Record<string, Definition> = {
  scan: {
    operands: '<rom>',
    summary: 'find the compressed data inside a ROM',
    flags: [scannedFormats, hitsFolder, step, minSize, pointerBase, limitOption, force, json, quiet],
    examples: `
xcodec scan game.gba
xcodec scan game.gba -o found            save all of it, decompressed
xcodec scan game.gba -f lz10 --min-size 2K
xcodec scan game.z64 --json`,
    synonyms: ['find', 'search', 'carve'],
    load: () => import('../commands/scan'),
  },
  insert: {
    operands: '<rom> <file>',
    summary: 'compress a file into a ROM, in place of the data at an offset',
    flags: [
      () => offset().makeOptionMandatory(),
      output,
      stdout,
      format,
      moveTo,
      pointerBase,
      allowLarger,
      limitOption,
      force,
      quiet,
    ],
    examples: `
xcodec insert game.gba tiles.bin --offset 0x1a2b00 -o new.gba
xcodec insert game.gba tiles.bin --offset 0x1a2b00 --move-to 0x7f0000 -o new.gba
xcodec insert new.gba map.bin --offset 0x1b0040 --force
                                         change new.gba itself`,
    synonyms: ['inject', 'reinsert'],
    load: () => import('../commands/insert'),
  },
};
