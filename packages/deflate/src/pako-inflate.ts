import {
  Z_DATA_ERROR,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateSetDictionary,
} from 'pako';
import { type StartInflate, WRAPPED_BITS } from './engine';
import { dictionaryRequired, zlibFault } from './faults';
import { pakoStep } from './pako-step';

/** pako's positions must stay within 31 bits. */
const PIECE_SIZE = 0x40000000;

export const startInflate: StartInflate = (format, settings) => {
  const { wrapper, dictionary } = settings;
  const stream = new ZStream();
  let status = 0;
  zlibInflateInit2(stream, WRAPPED_BITS[wrapper]);
  if (dictionary && wrapper === 'deflate') zlibInflateSetDictionary(stream, dictionary);

  function inflate(): void {
    status = zlibInflate(stream, Z_NO_FLUSH);
    if (status === Z_DATA_ERROR) throw zlibFault(format, stream.msg);
    if (status !== Z_NEED_DICT) return;
    if (!dictionary || zlibInflateSetDictionary(stream, dictionary)) throw dictionaryRequired(format, settings);
    inflate();
  }

  return {
    pieceSize: PIECE_SIZE,
    step: (piece, room) => pakoStep(stream, piece, room, inflate),
    isEnded: () => status === Z_STREAM_END,
    close() {},
  };
};
