/** 1 where copying 16 bytes for nothing is cheaper than a branch, as it is in WebAssembly. */
export const COPIES_FREELY: i32 = 0;
