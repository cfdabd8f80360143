import { CodecError, LEVEL, type Level, type OptionSpecs } from '@x/contract';
import { SIZE_OPTIONS, type SizeOptions } from '../bitstream/decode';
import { flag, integer, readPresetOptions } from '../options';
import type { setLayout } from './layout';

export type LzssPreset = 'god-of-thunder' | 'indy-500' | 'lost-vikings' | 'nomad' | 'prehistorik';

/** How a stream is laid out. Its encoder and its decoder must be given the same. */
export interface LzssLayout {
  /** A game's values for the other options. Those that are also given win. */
  preset?: LzssPreset;
  /** Flags, literals and fields follow each other bit by bit. By default a flag byte governs eight items. */
  bitstream?: boolean;
  /** A flag of 1 is a literal. By default it is a match. */
  invertFlag?: boolean;
  /** The length field is the top of a match's word, or comes first in a bit stream. */
  lengthHigh?: boolean;
  /** A match's word has its low byte first, or a bit stream its low bit. */
  littleEndian?: boolean;
  /** Added to the distance field. 0 by default. */
  minDistance?: number;
  /** Added to the length field. 3 by default. */
  minLength?: number;
  /** Decoding rotates the distance field left by this many bits. 0 by default. */
  rotateDistance?: number;
  /** What the window holds at the start. 0 by default. */
  prefillByte?: number;
  /** A match gives a distance back. By default it gives an index into the window. */
  relativeDistance?: boolean;
  /** Bits of the distance field, up to 16. 12 by default. */
  sizeDistance?: number;
  /** Bits of the length field. 4 by default. */
  sizeLength?: number;
  /** Writing starts at index 0 of the window. By default it starts one longest match before the end. */
  windowStartAt0?: boolean;
}

export interface LzssOptions extends LzssLayout {
  level?: Level;
}

export type LzssDecodeOptions = LzssLayout & SizeOptions;

export const FORMAT = 'cmp-lzss';

const PRESETS = /* @__PURE__ */ ((): Record<LzssPreset, LzssLayout> => {
  const littleWord = { invertFlag: true, lengthHigh: true, littleEndian: true };
  const relative = { minLength: 2, relativeDistance: true, windowStartAt0: true };
  return {
    'god-of-thunder': { ...littleWord, ...relative },
    'indy-500': { invertFlag: true, rotateDistance: 8, prefillByte: 0x20 },
    'lost-vikings': { ...littleWord, windowStartAt0: true },
    nomad: { ...littleWord, prefillByte: 0x20 },
    prehistorik: { ...relative, bitstream: true, lengthHigh: true, sizeDistance: 8, sizeLength: 2, minDistance: 1 },
  };
})();

const LAYOUT_OPTIONS = /* @__PURE__ */ (() =>
  ({
    preset: { type: 'choice', values: Object.keys(PRESETS), help: "a game's values for the other options" },
    bitstream: flag('items follow each other bit by bit, with no flag bytes'),
    invertFlag: flag('a flag of 1 is a literal, not a match'),
    lengthHigh: flag('the length field is on top of the word, or first in a bit stream'),
    littleEndian: flag('low byte first, or low bit first in a bit stream'),
    minDistance: integer(0, 0, 0xffff, 'added to the distance field'),
    minLength: integer(3, 1, 0xffff, 'added to the length field'),
    rotateDistance: integer(0, 0, 16, 'decoding rotates the distance field left by this many bits'),
    prefillByte: integer(0, 0, 255, 'what the window holds at the start'),
    relativeDistance: flag('a match gives a distance back, not an index into the window'),
    sizeDistance: integer(12, 2, 16, 'bits of the distance field'),
    sizeLength: integer(4, 1, 15, 'bits of the length field'),
    windowStartAt0: flag('start writing at index 0 of the window'),
  }) as const satisfies OptionSpecs<LzssLayout>)();

export const LZSS_OPTIONS = /* @__PURE__ */ (() =>
  ({ ...LAYOUT_OPTIONS, level: { ...LEVEL, default: 'default' } }) as const)();
export const LZSS_DECODE_OPTIONS = /* @__PURE__ */ (() => ({ ...LAYOUT_OPTIONS, ...SIZE_OPTIONS }))();

export type LzssValues = Required<Omit<LzssLayout, 'preset'>>;

export function longestMatch({ sizeLength, minLength }: LzssValues): number {
  return (1 << sizeLength) - 1 + minLength;
}

/** Checks the options, alone and against each other. */
export function readLzssOptions<O extends LzssLayout, S extends OptionSpecs<O>>(options: O | undefined, specs: S) {
  const values = readPresetOptions(FORMAT, options, specs, PRESETS);
  const { bitstream, sizeDistance, sizeLength, rotateDistance } = values as LzssValues;
  const maxLength = longestMatch(values as LzssValues);
  let fault = '';
  if (!bitstream && (sizeLength > 8 || sizeLength + sizeDistance !== 16)) {
    fault = `without bitstream, sizeLength must be at most 8 and make 16 with sizeDistance, found ${sizeLength} and ${sizeDistance}`;
  } else if (maxLength >= 1 << sizeDistance) {
    fault = `the longest match must be shorter than the window, found ${maxLength} and ${1 << sizeDistance}`;
  } else if (rotateDistance > sizeDistance) {
    fault = `rotateDistance must be at most sizeDistance (${sizeDistance}), found ${rotateDistance}`;
  }
  if (fault) throw new CodecError('INVALID_ARGUMENT', FORMAT, fault);
  return values;
}

/** The arguments of a kernel's `setLayout`. */
export function layoutOf(values: LzssValues): Parameters<typeof setLayout> {
  const { invertFlag, lengthHigh, littleEndian, relativeDistance, windowStartAt0 } = values;
  const { sizeDistance, sizeLength, minDistance, minLength, rotateDistance } = values;
  const start = windowStartAt0 ? 0 : (1 << sizeDistance) - longestMatch(values);
  return [
    invertFlag,
    lengthHigh,
    littleEndian,
    relativeDistance,
    sizeDistance,
    sizeLength,
    minDistance,
    minLength,
    rotateDistance,
    start,
  ];
}
