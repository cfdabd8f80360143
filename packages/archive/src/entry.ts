import { roundUp } from '@x/bitio';
import { CodecError } from '@x/contract';
import { MEASURE, type Measurable, type Measured } from './content';
import { READER, type Reader } from './source';
import type { Attributes, Entry } from './types';

/** How a format reads the content of an encrypted entry out of its `stored` bytes. */
export interface EntryCipher {
  /** A content is padded to a multiple of this. */
  readonly blockSize: number;
  decrypt(stored: Reader): Reader['readInto'];
  /** For an entry that may turn out to be plain. */
  appliesTo?(stored: Reader): Promise<boolean>;
}

export interface EntryExtras {
  readonly cipher?: EntryCipher;
  readonly attributes?: Attributes;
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

function rangeOf(store: Store, offset: number, size: number): Reader {
  return {
    size,
    readInto(target, position) {
      if (store.isClosed) throw closedError(store.format);
      return store.source.readInto(target, offset + position);
    },
  };
}

/** All of an archive's bytes, for as long as it is open. */
export function wholeOf(store: Store): Reader {
  return { ...rangeOf(store, 0, store.source.size), file: store.source.file };
}

const NO_ATTRIBUTES: Attributes = /* @__PURE__ */ Object.freeze({});

/** An entry knows its archive, so that it can be read wherever it is handed. */
export class StoredEntry implements Entry, Measurable {
  readonly #store: Store;
  readonly #cipher: EntryCipher | undefined;
  readonly #attributes: Attributes;

  constructor(
    readonly path: string,
    readonly size: number,
    readonly offset: number,
    store: Store,
    { cipher, attributes = NO_ATTRIBUTES }: EntryExtras = {},
  ) {
    this.#attributes = attributes;
    this.#store = store;
    this.#cipher = cipher;
  }

  get end(): number {
    return this.offset + roundUp(this.size, this.#cipher?.blockSize ?? 1);
  }

  get attributes(): Attributes {
    return this.#attributes;
  }

  /** This makes an entry the source of another archive. */
  get [READER](): Reader {
    return this[MEASURE]().open();
  }

  [MEASURE](): Measured {
    const { size, offset } = this;
    const store = this.#store;
    const cipher = this.#cipher;
    if (store.isClosed) throw closedError(store.format);
    const stored = rangeOf(store, offset, this.end - offset);
    return {
      size,
      open: () => (cipher ? { size, readInto: cipher.decrypt(stored) } : stored),
      origin: { format: store.format, attributes: this.#attributes },
      isEncrypted: async () => cipher?.appliesTo?.(stored) ?? cipher !== undefined,
    };
  }
}
