// What an existing file says about how it was written.

import { roundUp } from '@x/bitio';
import type { CodecFormat } from '@x/contract';
import type { Flags } from '../flags';
import { readWhole } from '../io/input';
import type { Options } from '../options';
import type { Job } from './batch';
import { decodeEmbedded } from './embedded';
import { isEmbedded } from './transcode';

/** Identifying encodes the whole file several times over, in memory. */
const MAX_IDENTIFIED = 0x4000000;
/** The padding of streams in a ROM. */
const WORD_SIZE = 4;

export interface Original {
  /** The encode options that keep its layout. */
  layout?: Options;
  /** The encode options that re-create it byte for byte; `null` if none do, and absent if that was not tried. */
  encoder?: Options | null;
  /** For data inside a larger file: the bytes that it takes up. */
  slot?: number;
}

export async function examine(
  codec: CodecFormat,
  { input, run }: Job,
  flags: Flags,
  { identifies = true, decodeOptions = {} }: { identifies?: boolean; decodeOptions?: Options },
): Promise<Original> {
  let files: Uint8Array[] = [];
  if (isEmbedded(flags)) {
    const { data, consumed } = await decodeEmbedded(codec, input, decodeOptions);
    // An encoder's output may go on past the last byte that decoding needs, by a spare flag byte or by padding.
    files = [...new Set([consumed, consumed + 1, roundUp(consumed, WORD_SIZE)])].map((end) => data.subarray(0, end));
  } else if (codec.layoutOf || codec.identify) {
    // A format that streams has its layout at its start. Any other may need all of the file to tell.
    files = [await (codec.createDecodeStream ? input.peek(MAX_IDENTIFIED) : readWhole(input))];
  }
  const slot = flags.length ?? (isEmbedded(flags) ? files[0].length : undefined);
  const layout = codec.layoutOf?.(files[0]) as Options | undefined;
  if (!identifies || !codec.identify || files[0].length >= MAX_IDENTIFIED) return { layout, slot };
  for (const data of files) {
    const encoder = (await run({ format: codec.id, call: 'identify', data })) as Options | undefined;
    if (encoder) return { layout, encoder, slot: slot && data.length };
  }
  return { layout, encoder: null, slot };
}
