// What the LZW kernels and their hosts agree on.
import { PUMP_END } from '../bitstream/layout';

export const MAX_BITS = 16;
export const MAX_CODES = 1 << MAX_BITS;
/** Stands for an end or reset code that the format lacks. No width reaches it. */
export const NO_CODE = MAX_CODES;

// The decoder.
export const ENTRIES = PUMP_END;
export const ENTRY_SIZE = 16;
export const DECODER_END = ENTRIES + MAX_CODES * ENTRY_SIZE;
/** Why the decoder stopped, besides the usual reasons: the next code has no string yet. */
export const UNDEFINED_CODE = 4;

// The encoder.
export const INPUT = 0x1000;
export const INPUT_STEP = 0x10000;
export const OUTPUT = INPUT + INPUT_STEP;
/** For each learned code, the code of its prefix and its last byte. It follows a code for every byte of a step. */
export const KEYS = OUTPUT + 2 * INPUT_STEP + 64;
/** An open hash table of learned codes, 2 bytes each, that is never more than an eighth full. */
export const SLOTS = KEYS + 4 * MAX_CODES;
export const SPARE_SLOT_BITS = 3;
export const ENCODER_END = SLOTS + 2 * (MAX_CODES << SPARE_SLOT_BITS);
