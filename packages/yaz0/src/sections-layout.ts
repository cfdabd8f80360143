// The memory of the Yay0 and MIO0 decoder: a window on each of the three sections, and one on the output.
import { STATE, WINDOW_START } from '@x/kernel/layout';
import { MAX_DISTANCE } from './constants';

/** Output for one call. No section gives more than a byte for each, so a window of this size never runs dry. */
export const STEP = 0x10000;
export const SECTION_WINDOW = STEP + 64;
export const FLAGS_WINDOW = WINDOW_START;
export const LINKS_WINDOW = FLAGS_WINDOW + SECTION_WINDOW;
export const BYTES_WINDOW = LINKS_WINDOW + SECTION_WINDOW;
export const OUTPUT_WINDOW = BYTES_WINDOW + SECTION_WINDOW + MAX_DISTANCE;
/** Three words: how much of each window a call has used. The first counts bits, the others bytes. */
export const USED = STATE;
