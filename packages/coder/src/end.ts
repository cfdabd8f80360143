import type { ByteReader } from '@x/bitio';
import { CodecError } from '@x/contract';
import type { Steps } from '@x/streams/steps';

/** Refuses any input after the end of a stream. It counts that input first, so that the message can give its size. */
export function* expectEnd(input: ByteReader): Steps {
  const end = input.offset;
  for (yield 1; input.available; yield 1) input.at = input.bytes.length;
  if (input.offset > end) {
    throw new CodecError('CORRUPT', input.format, `${input.offset - end} bytes follow the end of the stream`, end);
  }
}
