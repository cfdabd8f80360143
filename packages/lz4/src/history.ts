// The bytes before a block that its matches may copy.

import { toBytes } from '@x/bitio';
import type { BytesLike, OptionSpec } from '@x/contract';
import { MAX_DISTANCE } from './kernels/block-format';

export interface DictionaryOptions {
  /** Data that stands before the content, so that matches can copy from it. Only its last 64 KiB count. */
  dictionary?: BytesLike;
}

export const DICTIONARY = {
  type: 'bytes',
  help: 'the dictionary',
} as const satisfies OptionSpec;

export const DICTIONARY_ID = {
  type: 'integer',
  max: 0xffffffff,
  help: "the dictionary's id",
} as const satisfies OptionSpec;

/** The end of `bytes` that a match can reach, as a view. */
export function windowOf(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(-MAX_DISTANCE);
}

export function dictionaryOf(format: string, dictionary: BytesLike | undefined): Uint8Array | undefined {
  return dictionary && windowOf(toBytes(format, dictionary, 'dictionary'));
}

/** A copy of the last bytes of a sequence of blocks. */
export class History {
  /** Twice the window, so that old bytes are moved only once in a while. */
  private readonly buffer = new Uint8Array(2 * MAX_DISTANCE);
  private size = 0;

  constructor(dictionary?: Uint8Array) {
    if (dictionary) this.add(dictionary);
  }

  /** A view that holds until the next `add`. */
  get bytes(): Uint8Array {
    return windowOf(this.buffer.subarray(0, this.size));
  }

  add(plain: Uint8Array): void {
    const added = windowOf(plain);
    if (this.size + added.length > this.buffer.length) {
      const kept = MAX_DISTANCE - added.length;
      this.buffer.copyWithin(0, this.size - kept, this.size);
      this.size = kept;
    }
    this.buffer.set(added, this.size);
    this.size += added.length;
  }
}
