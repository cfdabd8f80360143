// Measures one frame among other data. A frame that needs a dictionary does not decode, and so is not found.
import { CodecError, checkLimit, type ScanRule } from '@x/contract';
import { withLibrary } from '@x/kernel/library';
import { countSteps, type StreamReader, trialBy } from '@x/streams/trial';
import type { Decoders } from './decode';
import { readFrameStart, readParts } from './frame';
import { FORMAT } from './options';
import { decodeStreamed, STREAMING } from './streamed-frame';

/** The decoder keeps a window of output, and a scan lets it keep no more than this. */
const MAX_WINDOW = 0x2000000;

export function scanRuleOf(decoders: Decoders): ScanRule {
  const read: StreamReader = (input, count) => {
    const frame = countSteps(readFrameStart(input));
    const { size = 0, windowSize } = frame;
    const isWide = windowSize > MAX_WINDOW;
    if (isWide && size > MAX_WINDOW) {
      // Such a frame has hundreds of blocks, and that their headers all fit is proof enough.
      let most = 0;
      for (const part of readParts(input, frame)) if (typeof part !== 'number') most += part.maxSize;
      if (most < size) throw new CodecError('CORRUPT', FORMAT, 'a frame has too few blocks for its size');
      return count(size);
    }
    let produced = 0;
    withLibrary(STREAMING, decoders.streaming, (run) =>
      countSteps(
        decodeStreamed((work) => work(run), input, frame),
        (length) => {
          count(length);
          produced += length;
          if (isWide) checkLimit(FORMAT, produced, MAX_WINDOW);
        },
      ),
    );
  };
  return { open: trialBy(FORMAT, read) };
}
