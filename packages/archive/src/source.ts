import { allocate, toBytes } from '@x/bitio';
import { type Bytes, CodecError, invalidArgument, isBytesLike, show, truncated } from '@x/contract';
import type { ArchiveSource, RangeReader } from './types';

/** Random access to bytes, whatever holds them. Callers keep within `size`. */
export interface Reader {
  readonly size: number;
  /** All of it, if it is in memory. */
  readonly bytes?: Uint8Array;
  /** Fills all of `target`, or throws. */
  readInto(target: Uint8Array, offset: number): void | Promise<void>;
  /** Throws if the bytes that were read cannot have been the whole of it. */
  verify?(): void;
  close?(): void | Promise<void>;
  /** The open file whose bytes these are, at the same offsets. */
  readonly file?: OpenFile;
}

export interface OpenFile {
  readonly size: number;
  /** Throws once the file is closed. */
  descriptor(): number;
}

/** Where a source of ours keeps its `Reader`, which saves a copy. Registered, as each package has its own of this file. */
export const READER: unique symbol = /* @__PURE__ */ Symbol.for('xcodec.reader');

function bytesReader(format: string, bytes: Uint8Array): Reader {
  return {
    size: bytes.length,
    bytes,
    readInto(target, offset) {
      // A buffer can shrink, or be transferred to a worker.
      if (offset + target.length > bytes.length) throw truncated(format, `${target.length} bytes`, offset);
      target.set(bytes.subarray(offset, offset + target.length));
    },
  };
}

function rangeReader(format: string, source: RangeReader): Reader {
  const { size } = source;
  if (!Number.isSafeInteger(size) || size < 0)
    throw invalidArgument(format, "a reader's size", 'an integer from 0', size);
  return {
    size,
    async readInto(target, offset) {
      for (let done = 0; done < target.length; ) {
        const length = target.length - done;
        const piece = toBytes(format, await source.read(offset + done, length), 'what a reader returns');
        if (!piece.length) throw truncated(format, `the ${size} bytes that the source declared`, offset + done);
        if (piece.length > length) {
          // As from a server that ignores `Range`: nothing says that these bytes start at the offset.
          const message = `a reader was asked for ${length} bytes and returned ${piece.length}`;
          throw new CodecError('INVALID_ARGUMENT', format, message, offset + done);
        }
        target.set(piece, done);
        done += piece.length;
      }
    },
    close: () => source.close?.(),
  };
}

/** By shape, since `instanceof` misses a file dropped into another frame. */
function isBlob(value: unknown): value is Blob {
  const blob = value as Partial<Blob> | undefined;
  return (
    typeof blob?.slice === 'function' && (typeof blob.arrayBuffer === 'function' || /^(Blob|File)$/.test(show(value)))
  );
}

/** jsdom's blobs can be read only through a `FileReader`. */
function readBlob(blob: Blob): Promise<ArrayBuffer> {
  if (typeof blob.arrayBuffer === 'function') return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

export function isSource(value: unknown): value is ArchiveSource {
  const reader = value as Partial<RangeReader> | undefined;
  if (READER in Object(value)) return true;
  return isBytesLike(value) || isBlob(value) || (typeof reader?.read === 'function' && reader.size !== undefined);
}

export function toReader(format: string, source: ArchiveSource): Reader {
  if (!isSource(source)) {
    throw invalidArgument(
      format,
      'source',
      'bytes, a Blob, { size, read } or an entry of an open archive (or, in /node, a path)',
      source,
    );
  }
  if (isBytesLike(source)) return bytesReader(format, toBytes(format, source));
  if (READER in source) return source[READER] as Reader;
  if (!isBlob(source)) return rangeReader(format, source as RangeReader);
  return rangeReader(format, {
    size: source.size,
    read: (offset, length) => readBlob(source.slice(offset, offset + length)),
  });
}

/** A range in a new buffer. */
export async function readBytes(format: string, reader: Reader, offset: number, length: number): Promise<Bytes> {
  const bytes = allocate(format, length);
  await reader.readInto(bytes, offset);
  return bytes;
}

/** The first `length` bytes, to look at. They are not copied if they are in memory. */
export async function peekBytes(format: string, reader: Reader, length: number): Promise<Uint8Array> {
  const view = reader.bytes?.subarray(0, length);
  return view?.length === length ? view : readBytes(format, reader, 0, length);
}

/** A reader as a source, for `open`. */
export function sourceOf(format: string, reader: Reader): RangeReader {
  const read = (offset: number, length: number): Promise<Bytes> => readBytes(format, reader, offset, length);
  return Object.assign({ size: reader.size, read, close: reader.close }, { [READER]: reader });
}
