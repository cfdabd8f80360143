/**
 * Where the memory of `@x/kernel/window` has ended, even for a window and a token of 64 KiB each. An instance of this
 * size is the one that it goes on to use, so the parameters given to it hold.
 */
export const PUMP_END = 0x850000;
