import { toBytes } from '@x/bitio';
import { gatherWritten, type Write } from '@x/bitio/gather';
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { Z_DATA_ERROR, Z_NO_FLUSH, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2, zlibInflateReset } from 'pako';
import { checkMagic, checkPadding, cutShort, zlibFault } from './checks';
import { FORMAT } from './options';

/** A 32 KiB window, in a gzip wrapper and no other. */
const WINDOW_BITS = 15 + 16;
const OUTPUT_STEP = 0x10000;

function inflateMembers(input: Uint8Array, write: Write): void {
  const output = new Uint8Array(OUTPUT_STEP);
  const stream = Object.assign(new ZStream(), { input, next_in: 0, avail_in: input.length, output });
  const drain = (): void => {
    write(output.subarray(0, stream.next_out));
    stream.next_out = 0;
    stream.avail_out = output.length;
  };
  zlibInflateInit2(stream, WINDOW_BITS);
  drain();
  for (;;) {
    const status = zlibInflate(stream, Z_NO_FLUSH);
    if (status === Z_DATA_ERROR) throw zlibFault(stream.msg);
    if (status === Z_STREAM_END) {
      if (!input[stream.next_in]) break;
      zlibInflateReset(stream);
    } else if (stream.avail_out) throw cutShort(input);
    if (!stream.avail_out) drain();
  }
  drain();
  checkPadding(input, stream.next_in);
}

/** Decodes all the members of a gzip file into one new buffer, and verifies each. Only zeros may follow them. */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  const input = toBytes(FORMAT, data);
  checkMagic(input);
  return gatherWritten(FORMAT, input.length, maxOutputSize, (write) => inflateMembers(input, write));
}
