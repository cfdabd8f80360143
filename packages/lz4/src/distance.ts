// The errors for a match that has nothing to copy from.
import { CodecError, withRemedy } from '@x/contract';

/** The errors for a match that reaches back before the data, which is what a missing dictionary looks like. */
const tooFar = /* @__PURE__ */ new WeakSet<object>();

/** `available` bytes came before the match, whose distance is at `offset` in the input. */
export function badDistance(format: string, distance: number, available: number, offset: number): CodecError {
  const reason = distance
    ? `a match reaches ${distance} bytes back, but only ${available} bytes come before it`
    : 'a match has a distance of 0';
  const error = new CodecError('CORRUPT', format, reason, offset);
  if (distance) tooFar.add(error);
  return error;
}

/** Whether a dictionary could have prevented `error`, and nothing else explains it. */
export function mayNeedDictionary(error: unknown): error is CodecError {
  return tooFar.has(error as object) && !(error as CodecError).looksLike;
}

/** For the error of a decoder that takes a dictionary and was given none: says so, if that may be the cause. */
export function withDictionaryHint(error: unknown): unknown {
  if (!mayNeedDictionary(error)) return error;
  return withRemedy(error, { option: 'dictionary', advice: 'if it was compressed with a dictionary, pass dictionary' });
}
