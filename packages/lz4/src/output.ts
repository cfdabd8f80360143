// Where decoded bytes go: into a buffer that is at hand, into one of a size not yet known, or out of a stream.

import { gather, type Produce, type Take, takeInto } from '@x/bitio/gather';
import type { Bytes } from '@x/contract';
import { instantiate } from '@x/kernel/host';
import type { Steps } from '@x/streams/steps';
import { WINDOW } from './constants';
import { type Decoder, OUTPUT_STEP, openDecoder, UNSIZED_STEP } from './decoder';
import type { Outlet } from './outlet';

/** Decodes some input, checks it, and throws if it is bad. It may be run twice. */
export type Work = (decoder: Decoder) => void;

export function producing(format: string, step: number, work: Work): Produce {
  return (take) => {
    const decoder = openDecoder(format, take, step);
    work(decoder);
    return decoder.flush();
  };
}

/** Returns the size of the output. What does not fit is dropped. */
export function decodeInto(format: string, output: Uint8Array, work: Work): number {
  return producing(format, OUTPUT_STEP, work)(takeInto(output));
}

export function decodeUnsized(format: string, inputSize: number, work: Work): Bytes {
  return gather(format, inputSize, producing(format, UNSIZED_STEP, work));
}

/** Makes steps that fill a decoder into steps that output its bytes. */
export function* decodeAsStream(format: string, outlet: Outlet, start: (decoder: Decoder) => Steps): Steps {
  const decoder = openDecoder(format, (piece) => outlet.add(piece), OUTPUT_STEP);
  const history = new Uint8Array(WINDOW);
  for (const wanted of start(decoder)) {
    // Other code runs while this waits, and may decode.
    const window = decoder.window();
    history.set(window);
    decoder.flush();
    yield* outlet.drain();
    yield wanted;
    decoder.restart(history.subarray(0, window.length));
  }
  decoder.flush();
  yield* outlet.drain();
}

/**
 * The same for a stream that reuses its buffers. It decodes in a memory of its own, so the output that is there when
 * the stream has to wait goes out as a view, without a copy.
 */
export function* decodeAsViews(format: string, outlet: Outlet, start: (decoder: Decoder) => Steps): Steps {
  let isWaiting = false;
  const views: Bytes[] = [];
  const take: Take = (piece) => (isWaiting ? views.push(piece as Bytes) : outlet.add(piece));
  const decoder = openDecoder(format, take, OUTPUT_STEP, instantiate);
  function* handOver(): Steps {
    isWaiting = true;
    // This moves the history to below the output, and leaves the output where it is.
    decoder.restart(decoder.window());
    isWaiting = false;
    yield* outlet.drain();
    yield* views.splice(0);
  }
  for (const wanted of start(decoder)) {
    yield* handOver();
    yield wanted;
  }
  yield* handOver();
}
