// Runs the decoding kernel over the elements of raw Snappy.
import { type Take, takeInto } from '@x/bitio/gather';
import { CodecError, checkConsumed, checkExpansion, truncated } from '@x/contract';
import { STARVED } from '@x/kernel/layout';
import { pump, type WindowedDecoder } from '@x/kernel/window';
import { MAX_COPY, MAX_DISTANCE_2 } from './constants';
import kernel from './decode.kernel.ts?compiled';
import { FAR_COPY, HUGE_LITERAL, PENDING, WHOLE, WINDOWED } from './decode-layout';
import { parseHeader } from './header';

const FORMAT = 'snappy';
const DECODER: WindowedDecoder = { format: FORMAT, kernel, window: MAX_DISTANCE_2, overrun: MAX_COPY, mode: WINDOWED };

/** The size that `input` declares, once it is known that its elements could expand to it. */
export function declaredSize(input: Uint8Array): number {
  const { size, end } = parseHeader(FORMAT, input);
  checkExpansion(FORMAT, size, input.length - end, MAX_COPY / 3);
  return size;
}

/** Decodes the declared size, hands it to `take` in pieces, and returns where the elements end. */
export function decodeElements(bytes: Uint8Array, take: Take): number {
  const { size, end: start } = parseHeader(FORMAT, bytes);
  let stop = pump(DECODER, { bytes, start }, size, take);
  // Few encoders reach back more than 64 KiB. For those that do, start again with all the output in memory.
  if (stop.status === FAR_COPY)
    stop = pump(
      { ...DECODER, window: 0, mode: WHOLE },
      { bytes, start },
      size,
      take,
      Math.min(size, bytes.length * MAX_COPY),
    );
  const { status, produced, consumed, words } = stop;
  const pending = words[PENDING >> 2] >>> 0;
  if (status === HUGE_LITERAL || produced + pending > size) {
    throw new CodecError('CORRUPT', FORMAT, `an element passes the declared size, ${size}`, consumed);
  }
  if (status === STARVED) throw truncated(FORMAT, `${size - produced} more bytes of data`, bytes.length);
  return consumed;
}

/** Fills `output`, which has the declared size, from the whole of `input`. */
export function decodeWhole(input: Uint8Array, output: Uint8Array): void {
  const consumed = decodeElements(input, takeInto(output));
  checkConsumed(FORMAT, input, consumed, `the declared size, ${output.length}`);
}
