// Which field of a frame an error is about, as data. The drop-in for npm `lz4` builds its own messages from this.
import type { CodecError } from '@x/contract';

export type ChecksumField = 'header' | 'block' | 'content';
export type FrameField = 'magic' | 'version' | 'reserved' | 'sizeCode' | ChecksumField;

export interface FrameFault {
  readonly field: FrameField;
  /** The value that the frame has there. */
  readonly found: number;
}

/** Kept beside the errors and not on them, so that it is no part of the public API. */
export const frameFaults = /* @__PURE__ */ new WeakMap<CodecError, FrameFault>();

/** Notes that `error` is about `field`, and returns it. */
export function inField(field: FrameField, found: number, error: CodecError): CodecError {
  frameFaults.set(error, { field, found });
  return error;
}
