// The engines of `node:zlib`.
import { CodecError } from '@x/contract';
import { type NodeDecoder, oneShotDecoder, steppingDecoder } from '@x/node-zlib/decoder';
import { encodeWhole, steppingEncoder } from '@x/node-zlib/encoder';
import { type CreateStream, canRecycle, canStep, type Handle, recycling } from '@x/node-zlib/handle';
import { zlib } from '@x/node-zlib/load';
import { type DeflateWhole, FLUSHES, type StartDeflate, type StartInflate, WINDOW_BITS } from './engine';
import { dictionaryRequired, zlibFault } from './faults';
import { withDictionary, withLargestWindow } from './history';

const CALLS = {
  gzip: { decoder: 'createGunzip', decode: 'gunzipSync', encoder: 'createGzip', encode: 'gzipSync' },
  zlib: { decoder: 'createInflate', decode: 'inflateSync', encoder: 'createDeflate', encode: 'deflateSync' },
  deflate: {
    decoder: 'createInflateRaw',
    decode: 'inflateRawSync',
    encoder: 'createDeflateRaw',
    encode: 'deflateRawSync',
  },
} as const;

const Z_NEED_DICT = 2;
/** "a" as a bare deflate stream. */
const LETTER_A = [0x4b, 0x04, 0x00];
/** In a gzip header zlib names the system that it runs on, but the same data should give the same file everywhere. */
const SYSTEM_OFFSET = 9;
const UNIX = 3;
/** The size of the buffers that Node encodes into, unless it is told another. */
const USUAL_CHUNK = 0x4000;
/** More than a wrapper and the headers of blocks add to input of up to that size. */
const MOST_GROWTH = 128;

const createBare: CreateStream = (options) => zlib().createInflateRaw(options);

let isProved: boolean | undefined;

function canUseHandles(): boolean {
  isProved ??= canStep(createBare, LETTER_A);
  return isProved;
}

let isRecyclingProved: boolean | undefined;
const recyclers: Partial<Record<keyof typeof CALLS, () => Handle>> = {};

/** A handle for decoding without a dictionary, if this runtime can use one more than once. */
function recycledHandle(wrapper: keyof typeof CALLS): Handle | undefined {
  isRecyclingProved ??= canRecycle(createBare, LETTER_A);
  if (!isRecyclingProved) return undefined;
  recyclers[wrapper] ??= recycling(({ chunkSize }) =>
    zlib()[CALLS[wrapper].decoder]({ chunkSize, windowBits: WINDOW_BITS }),
  );
  return recyclers[wrapper]();
}

export const startInflate: StartInflate = (format, settings) => {
  const { wrapper, dictionary, maxOutputSize } = settings;
  const calls = CALLS[wrapper];
  const source: NodeDecoder = {
    format,
    create: ({ chunkSize }) => zlib()[calls.decoder]({ chunkSize, windowBits: WINDOW_BITS, dictionary }),
    decode: (input, options) => zlib()[calls.decode](input, { ...options, windowBits: WINDOW_BITS, dictionary }),
    explain: ({ errno, message }) =>
      errno === Z_NEED_DICT ? dictionaryRequired(format, settings) : zlibFault(format, message),
  };
  if (!canUseHandles()) return oneShotDecoder(source, maxOutputSize);
  if (wrapper === 'zlib') {
    return withLargestWindow(steppingDecoder(source, dictionary ? undefined : recycledHandle(wrapper)));
  }
  const decoder = steppingDecoder(source, recycledHandle(wrapper));
  return dictionary ? withDictionary(format, decoder, dictionary) : decoder;
};

export const startDeflate: StartDeflate = ({ wrapper, level, dictionary }) => {
  if (!canUseHandles()) {
    throw new CodecError('UNSUPPORTED', wrapper, "this runtime's node:zlib cannot encode in steps; use compress");
  }
  const encoder = steppingEncoder(
    wrapper,
    ({ chunkSize }) => zlib()[CALLS[wrapper].encoder]({ chunkSize, level, dictionary }),
    FLUSHES,
  );
  // The first step writes the whole header.
  let isAtGzipHeader = wrapper === 'gzip';
  return {
    ...encoder,
    step(piece, room, boundary) {
      const progress = encoder.step(piece, room, boundary);
      if (isAtGzipHeader) room[SYSTEM_OFFSET] = UNIX;
      isAtGzipHeader = false;
      return progress;
    },
  };
};

export const deflateWhole: DeflateWhole = (input, { wrapper, level, dictionary }) => {
  // Node takes a small buffer from its pool, which is quicker than allocating its usual one.
  const chunkSize = Math.min(input.length + MOST_GROWTH, USUAL_CHUNK);
  const output = encodeWhole(wrapper, input, () =>
    zlib()[CALLS[wrapper].encode](input, { level, dictionary, chunkSize }),
  );
  if (wrapper === 'gzip') output[SYSTEM_OFFSET] = UNIX;
  return output;
};
