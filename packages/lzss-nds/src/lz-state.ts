// What the LZ decoder keeps between its calls. The kernel and its host both import this file.
import { STATE } from '@x/kernel/layout';

/** The flags of the open group, top bit first, then a 1 that marks their end. */
export const FLAGS = STATE;
/** That mark, where it stands until the group's first token has been read. */
export const GROUP_END = 0x800000;
export const HAS_TABLES = STATE + 4;
export const TABLES = STATE + 56;
