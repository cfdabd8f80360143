// What the LZ10, LZ11 and BLZ encoders share: from plain bytes to groups of tokens.
import { type Grammar, type Job, OUTPUT, parse } from '@x/lz77';
import { LZ10_MAX_MATCH } from './constants';
import kernel from './lz-encode.kernel.ts?compiled';

type Exports = typeof import('./lz-encode.kernel');

/** Each price includes the token's flag bit. */
export const LZ10_PRICES: Grammar['prices'] = [{ maxLength: LZ10_MAX_MATCH, bits: 17 }];

/** Hands the groups for `mode`, a type byte or `BLZ`, to `take` piece by piece, as views. */
export function writeGroups(job: Omit<Job<Exports>, 'kernel'>, mode: number, take: (piece: Uint8Array) => void): void {
  parse<Exports>({ ...job, kernel }, ({ run, bytes }, start, end) => {
    take(bytes.subarray(OUTPUT, run.writeGroups(start, end, OUTPUT, mode)));
  });
}
