// What the decoding kernel and its host agree on, beside `OUTPUT_REGISTER`.
import { STATE } from '@x/kernel';

/** Where the output ends if the input was the rest of a block, which is so if it ended after literals. Else 0. */
export const BLOCK_END_REGISTER = STATE;
