// One random pair of bytes in a thousand is a zlib header, and deflate has none at all, so both need a trial decode.
import { type CodecCall, CodecError, type Confidence, type ErrorCode } from '@x/contract';
import { CONVINCING_SIZE } from '@x/deflate/bare';
import { canBeHeader, HEADER_SIZE } from './header';

/** A trial decode reads this much at most, and stops at so many times the size of what it reads. */
const TRIAL_SIZE = 0x40000;
const TRIAL_RATIO = 64;
/** Random bytes rarely read as deflate for longer than this without an error. */
const CONVINCING_START = 256;
/** The first byte that zlib writes unless it is told to use a smaller window. */
const USUAL_START = 0x78;

/** `AT_END` is a sound stream that other bytes follow. */
type Outcome = 'WHOLE' | 'AT_END' | ErrorCode;

function tryDecoding(decode: CodecCall, head: Uint8Array): Outcome {
  try {
    decode(head, { maxOutputSize: head.length * TRIAL_RATIO });
    return 'WHOLE';
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    // Of the `CORRUPT` errors only that for trailing bytes has an offset: the engines give none.
    return error.code === 'CORRUPT' && error.offset !== undefined ? 'AT_END' : error.code;
  }
}

export function detectZlib(decode: CodecCall, start: Uint8Array, size: number): Confidence | undefined {
  if (start.length < HEADER_SIZE || !canBeHeader(start)) return undefined;
  const head = start.subarray(0, TRIAL_SIZE);
  const isUsual = head[0] === USUAL_START;
  switch (tryDecoding(decode, head)) {
    case 'WHOLE':
      return head.length === size ? 'certain' : 'likely';
    case 'AT_END':
      return 'likely';
    case 'LIMIT':
    case 'CHECKSUM':
      return isUsual ? 'likely' : 'possible';
    case 'TRUNCATED':
      return isUsual && head.length >= CONVINCING_START ? 'likely' : 'possible';
    case 'DICTIONARY_REQUIRED':
      return isUsual ? 'possible' : undefined;
    default:
      return undefined;
  }
}

export function detectDeflate(decode: CodecCall, start: Uint8Array, size: number): Confidence | undefined {
  const head = start.subarray(0, TRIAL_SIZE);
  const isWhole = head.length === size;
  const outcome = tryDecoding(decode, head);
  if (outcome === 'WHOLE' && isWhole) return size >= CONVINCING_SIZE ? 'likely' : 'possible';
  const isSoundSoFar = outcome === 'TRUNCATED' && !isWhole && head.length >= CONVINCING_START;
  return isSoundSoFar || outcome === 'LIMIT' ? 'possible' : undefined;
}
