import { concat } from '@x/bitio';
import { type Bytes, CodecError } from '@x/contract';
import { Z_DEFAULT_STRATEGY, ZStream, zlibDeflate, zlibDeflateInit2, zlibDeflateSetDictionary } from 'pako';
import { type DeflateWhole, FLUSHES, type StartDeflate, WRAPPED_BITS } from './engine';
import { pakoStep } from './pako-step';

const Z_DEFLATED = 8;
const DEFAULT_MEMORY_LEVEL = 8;
const ROOM_SIZE = 0x10000;

export const startDeflate: StartDeflate = ({ wrapper, level, dictionary }) => {
  const stream = new ZStream();
  zlibDeflateInit2(stream, level, Z_DEFLATED, WRAPPED_BITS[wrapper], DEFAULT_MEMORY_LEVEL, Z_DEFAULT_STRATEGY);
  if (dictionary) zlibDeflateSetDictionary(stream, dictionary);
  return {
    step: (piece, room, boundary) => pakoStep(stream, piece, room, () => zlibDeflate(stream, FLUSHES[boundary])),
    close() {},
  };
};

export const deflateWhole: DeflateWhole = (input, settings) => {
  const encoder = startDeflate(settings);
  const pieces: Bytes[] = [];
  try {
    for (let position = 0, isFull = true; isFull; ) {
      const room = new Uint8Array(ROOM_SIZE);
      const [read, written] = encoder.step(input.subarray(position), room, 'end');
      position += read;
      isFull = written === ROOM_SIZE;
      pieces.push(room.subarray(0, written));
    }
  } catch {
    throw new CodecError('LIMIT', settings.wrapper, `cannot allocate the output for ${input.length} bytes`);
  }
  return concat(settings.wrapper, pieces);
};
