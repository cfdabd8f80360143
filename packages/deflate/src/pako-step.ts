import type { Progress } from '@x/coder/decoder';
import type { Bytes } from '@x/contract';
import type { ZStream } from 'pako';

/** Points `stream` at a step's buffers, runs `call`, and reads how far it got. */
export function pakoStep(stream: ZStream, input: Uint8Array, output: Bytes, call: () => void): Progress {
  Object.assign(stream, { input, next_in: 0, avail_in: input.length, output, next_out: 0, avail_out: output.length });
  call();
  return [stream.next_in, stream.next_out];
}
