// The engines of `node:zlib`.
import { CodecError } from '@x/contract';
import { type NodeDecoder, oneShotDecoder, steppingDecoder } from '@x/node-zlib/decoder';
import { encodeWhole, steppingEncoder } from '@x/node-zlib/encoder';
import { canStep } from '@x/node-zlib/handle';
import { zlib } from '@x/node-zlib/load';
import { type DeflateWhole, FLUSHES, type StartDeflate, type StartInflate, WINDOW_BITS } from './engine';
import { dictionaryRequired, zlibFault } from './faults';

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

let isProved: boolean | undefined;

function canUseHandles(): boolean {
  isProved ??= canStep((options) => zlib().createInflateRaw(options), LETTER_A);
  return isProved;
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
  return canUseHandles() ? steppingDecoder(source) : oneShotDecoder(source, maxOutputSize);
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
  const output = encodeWhole(wrapper, input, () => zlib()[CALLS[wrapper].encode](input, { level, dictionary }));
  if (wrapper === 'gzip') output[SYSTEM_OFFSET] = UNIX;
  return output;
};
