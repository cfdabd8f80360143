// Measures one member among other data.
import { ByteReader } from '@x/bitio';
import type { ScanRule } from '@x/contract';
import type { StartInflate } from '@x/deflate/engine';
import { passStream } from '@x/deflate/scan';
import { type StreamReader, trialBy } from '@x/streams/trial';
import { passHeader } from './decode-into';
import { DEFLATE, FORMAT, MAGIC, MAX_FLAGS } from './options';

/** The CRC-32 and the size. */
const TRAILER_SIZE = 4 + 4;

export function scanRuleOf(start: StartInflate): ScanRule {
  const read: StreamReader = (input, count, maxOutputSize) => {
    passHeader(input);
    passStream(start, input, { wrapper: 'deflate', maxOutputSize }, count);
    input.skip(TRAILER_SIZE);
    // Node's gzip decoder would read on past the member, so it can check the trailer only now that the end is known.
    passStream(start, new ByteReader(FORMAT, input.bytes.subarray(0, input.at)), { wrapper: FORMAT, maxOutputSize });
  };
  return {
    starts: [MAGIC + String.fromCharCode(DEFLATE)],
    open: trialBy(FORMAT, read, (data, offset) => data[offset + MAGIC.length + 1] <= MAX_FLAGS),
  };
}
