// What a kernel and its host agree on.

/** The first address that a kernel may use: the compiler counts on the first KiB being untouched. */
export const FIRST_ADDRESS = 1024;

/** A windowed decoder leaves here the address of the first input byte that it has not used. */
export const INPUT_REGISTER = FIRST_ADDRESS;
/** A windowed decoder leaves here the address that follows its output. */
export const OUTPUT_REGISTER = INPUT_REGISTER + 4;
/** A windowed decoder's own state, from here up to `WINDOW_START`. The first 64 bytes start as zeros. */
export const STATE = OUTPUT_REGISTER + 4;
export const WINDOW_START = 4096;
/**
 * Add this to an output's address that would be a multiple of 4096. A large buffer starts 16 bytes into a page, and on
 * AMD's Zen 3 a copy is ten times slower when its target lies 1 to 31 bytes further into a page than its source.
 */
export const HALF_PAGE = 2048;

// Why a windowed decoder stopped. A format numbers its own faults upward from `BAD_DISTANCE + 1`.

/** The output has reached its end. */
export const FULL = 0;
/** The next token is not whole in the input. */
export const STARVED = 1;
/** The format's end mark was read. */
export const ENDED = 2;
/** The next token reaches back before the start of the output. */
export const BAD_DISTANCE = 3;
