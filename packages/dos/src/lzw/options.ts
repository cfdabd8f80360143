import { CodecError, invalidArgument, type OptionSpecs } from '@x/contract';
import { SIZE_OPTIONS, type SizeOptions } from '../bitstream/decode';
import { flag, integer, readPresetOptions } from '../options';
import { MAX_BITS, NO_CODE } from './layout';
import type { setRules } from './rules';

export type LzwPreset = 'east-point' | 'monster-bash' | 'stellar-7' | `gif-${2 | 3 | 4 | 5 | 6 | 7 | 8}`;

export interface LzwOptions {
  /** A game's values for the other options. Those that are also given win. */
  preset?: LzwPreset;
  /** The width of the first code. 9 by default. */
  initialBits?: number;
  /** The greatest width, up to 16. 14 by default. */
  maxBits?: number;
  /** The first code given to a learned string. 256 by default. */
  cwFirst?: number;
  /** The code that ends the data. A negative one counts from the top of the current width. None by default. */
  cwEOF?: number;
  /** The code that empties the dictionary; negative as for `cwEOF`. None by default. */
  cwDictReset?: number;
  /** Codes are packed top bit first. By default they go low bit first, as in GIF. */
  bigEndian?: boolean;
  /** A full dictionary is emptied, without any code. By default it stays as it is. */
  resetDictWhenFull?: boolean;
  /** Emptying the dictionary also brings the width back to `initialBits`. */
  resetCodewordLen?: boolean;
  /** The code after a reset code starts on a 16-bit boundary. */
  flushOnReset?: boolean;
  /** gamecomp's allocation hint. It has no effect. */
  finalSize?: number;
}

export type LzwDecodeOptions = LzwOptions & SizeOptions;

export const FORMAT = 'cmp-lzw';

function gif(minimumCodeSize: number): LzwOptions {
  const roots = 1 << minimumCodeSize;
  const codes = { cwDictReset: roots, cwEOF: roots + 1, cwFirst: roots + 2 };
  return { initialBits: minimumCodeSize + 1, maxBits: 12, ...codes, resetCodewordLen: true };
}

const PRESETS = /* @__PURE__ */ ((): Record<LzwPreset, LzwOptions> => ({
  'east-point': { cwEOF: -1, cwDictReset: -2, bigEndian: true },
  'monster-bash': { maxBits: 12, cwFirst: 257, cwEOF: 256 },
  'stellar-7': { maxBits: 12, cwFirst: 257, cwDictReset: 256, resetCodewordLen: true, flushOnReset: true },
  ...{ 'gif-2': gif(2), 'gif-3': gif(3), 'gif-4': gif(4), 'gif-5': gif(5) },
  ...{ 'gif-6': gif(6), 'gif-7': gif(7), 'gif-8': gif(8) },
}))();

export const LZW_OPTIONS = /* @__PURE__ */ (() => {
  const code = { type: 'integer', min: -(1 << MAX_BITS), max: (1 << MAX_BITS) - 1 } as const;
  return {
    preset: { type: 'choice', values: Object.keys(PRESETS), help: "a game's values for the other options" },
    initialBits: integer(9, 2, MAX_BITS, 'width of the first code'),
    maxBits: integer(14, 2, MAX_BITS, 'greatest code width'),
    cwFirst: integer(256, 1, 1 << MAX_BITS, 'first code given to a learned string'),
    cwEOF: { ...code, help: 'code that ends the data; -1 is the top code of the current width' },
    cwDictReset: { ...code, help: 'code that empties the dictionary; -1 is the top code of the current width' },
    bigEndian: flag('pack codes top bit first'),
    resetDictWhenFull: flag('empty the dictionary when it fills'),
    resetCodewordLen: flag('go back to initialBits when the dictionary is emptied'),
    flushOnReset: flag('skip to a 16-bit boundary after a reset code'),
    finalSize: { type: 'integer', help: 'accepted for compatibility; has no effect' },
  } as const satisfies OptionSpecs<LzwOptions>;
})();

export const LZW_DECODE_OPTIONS = /* @__PURE__ */ (() => ({ ...LZW_OPTIONS, ...SIZE_OPTIONS }))();

export type LzwValues = ReturnType<typeof readLzwOptions>;

/** Checks the options, alone and against each other. Encoding passes `LZW_OPTIONS`, which lacks the sizes. */
export function readLzwOptions(options: LzwDecodeOptions | undefined, specs: typeof LZW_OPTIONS) {
  const values = readPresetOptions(FORMAT, options, specs as typeof LZW_DECODE_OPTIONS, PRESETS);
  const { initialBits, maxBits, cwFirst, cwEOF, cwDictReset } = values;
  if (maxBits < initialBits) throw invalidArgument(FORMAT, 'maxBits', `initialBits (${initialBits}) or more`, maxBits);
  if (cwFirst > 1 << maxBits) throw invalidArgument(FORMAT, 'cwFirst', `at most ${1 << maxBits}`, cwFirst);
  for (const [name, code = 0] of Object.entries({ cwEOF, cwDictReset })) {
    if (code < -(1 << initialBits) || code >= 1 << maxBits) {
      throw invalidArgument(FORMAT, name, `from ${-(1 << initialBits)} to ${(1 << maxBits) - 1}`, code);
    }
  }
  if (cwEOF !== undefined && cwEOF === cwDictReset) {
    throw new CodecError('INVALID_ARGUMENT', FORMAT, `cwEOF and cwDictReset must differ, found ${cwEOF} for both`);
  }
  return values;
}

/** Where the encoder writes reset codes. */
export interface Resets {
  readonly atStart: boolean;
  readonly whenFull: boolean;
}

/**
 * East Point's encoder resets a full dictionary, and GIF's also open with a reset, which strict readers demand. Any
 * other layout gets no reset codes, as in gamecomp. That includes Stellar 7, whose padding after one is unconfirmed.
 */
export function resetsOf(values: LzwValues): Resets {
  const { preset } = values;
  const isGif = preset?.startsWith('gif-') ?? false;
  if (!isGif && preset !== 'east-point') return { atStart: false, whenFull: false };
  const presetRules = rulesOf(readLzwOptions({ preset }, LZW_OPTIONS));
  const isUnchanged = rulesOf(values).every((rule, index) => rule === presetRules[index]);
  return { atStart: isUnchanged && isGif, whenFull: isUnchanged };
}

/** The arguments of a kernel's `setRules`. */
export function rulesOf(values: LzwValues): Parameters<typeof setRules> {
  const { initialBits, maxBits, cwFirst, cwEOF = NO_CODE, cwDictReset = NO_CODE } = values;
  const { bigEndian, resetDictWhenFull, resetCodewordLen, flushOnReset } = values;
  return [
    initialBits,
    maxBits,
    cwFirst,
    cwEOF,
    cwDictReset,
    bigEndian,
    resetDictWhenFull,
    resetCodewordLen,
    flushOnReset,
  ];
}
