import { roundUp } from '@x/bitio';
import { CodecError } from '@x/contract';
import { MEASURE, type Measurable, type Measured } from './content';
import type { Reader } from './source';
import type { Entry } from './types';

/** How a format reads the content of an encrypted entry out of its `stored` bytes. */
export interface EntryCipher {
  /** A content is padded to a multiple of this. */
  readonly blockSize: number;
  decrypt(stored: Reader): Reader['readInto'];
  /** For an entry that may turn out to be plain. */
  appliesTo?(stored: Reader): Promise<boolean>;
}

/** What the entries of one archive share. */
export interface Store {
  readonly format: string;
  readonly source: Reader;
  isClosed: boolean;
}

export function closedError(format: string): CodecError {
  return new CodecError(
    'INVALID_ARGUMENT',
    format,
    'the archive is closed; close it only after the last read or write',
  );
}

/** An entry knows its archive, so that it can be read wherever it is handed. */
export class StoredEntry implements Entry, Measurable {
  readonly #store: Store;
  readonly #cipher: EntryCipher | undefined;

  constructor(
    readonly path: string,
    readonly size: number,
    readonly offset: number,
    store: Store,
    cipher: EntryCipher | undefined,
  ) {
    this.#store = store;
    this.#cipher = cipher;
  }

  get end(): number {
    return this.offset + roundUp(this.size, this.#cipher?.blockSize ?? 1);
  }

  [MEASURE](): Measured {
    const { size, offset } = this;
    const store = this.#store;
    const cipher = this.#cipher;
    if (store.isClosed) throw closedError(store.format);
    const stored: Reader = {
      size: this.end - offset,
      readInto(target, position) {
        if (store.isClosed) throw closedError(store.format);
        return store.source.readInto(target, offset + position);
      },
    };
    return {
      size,
      open: () => (cipher ? { size, readInto: cipher.decrypt(stored) } : stored),
      isEncrypted: async () => cipher?.appliesTo?.(stored) ?? cipher !== undefined,
    };
  }
}
