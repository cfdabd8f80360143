// What BLZ, the backward LZ of DS code, demands. Kernels and ordinary code both import this file.

export const BLZ_MIN_MATCH = 3;
export const BLZ_MIN_DISTANCE = 3;
export const BLZ_MAX_DISTANCE = BLZ_MIN_DISTANCE + 4095;
/** The densest group gives 8 × 18 bytes for 17. */
export const BLZ_MAX_EXPANSION = 8.5;
/** Without its filler. */
export const BLZ_FOOTER_SIZE = 8;
export const BLZ_MAX_SPAN = 0xffffff;
/** The zeros that end a stored file, in place of a footer. */
export const STORED_MARK_SIZE = 4;
