import type { Bytes, BytesLike } from './binary';
import type { IntoResult } from './limits';
import type { OptionSpecs } from './options';
import type { ScanRule } from './scan';

/** How sure detection is: a magic number, a sound trial decode, or merely nothing against it. */
export type Confidence = 'certain' | 'likely' | 'possible';

/** What codecs and archives both say of themselves. */
export interface FormatBase {
  readonly id: string;
  readonly title: string;
  /** With the dot, the usual one first. */
  readonly extensions: readonly string[];
  readonly directions: readonly ('encode' | 'decode')[];
  /** For an archive, `encode` holds the options of creating and `decode` those of opening. */
  readonly options: { readonly encode: OptionSpecs; readonly decode: OptionSpecs };
  /** What its files usually start with, one byte a character. This only says which format to try first. */
  readonly magics?: readonly string[];
  /**
   * Whether a file is in this format. `head` is its start, or all of it when `head.length === size`.
   * Never throws, and takes time and memory in proportion to `head`.
   */
  detect?(head: Uint8Array, size: number): Confidence | undefined;
  /**
   * For a file that no format recognises: what it is, if it is a relative of this format that cannot be read. The answer
   * is a phrase, such as "a DOS program packed with EXEPACK, which cannot be unpacked here". Called like `detect`.
   */
  explainUnknown?(head: Uint8Array, size: number): string | undefined;
}

/** A `compress` or a `decompress`, whatever its options. */
export type CodecCall = CodecFormat['decode'];

/** A stream without I/O. Use each piece from `push` before you ask for the next, which overwrites it. */
export interface PushCoder {
  push(chunk: BytesLike): Iterable<Bytes>;
  end(): Bytes[];
}

/** One entry of a `formats` table, for a format that turns bytes into bytes. */
export interface CodecFormat extends FormatBase {
  readonly kind: 'codec';
  /** Whether `decode` reads files that were joined end to end. Most decoders stop after the first. */
  readonly joinable?: boolean;
  /** Like `detect`, for a file that `decode` reads rightly only with options, such as the other byte order. */
  detectVariant?(head: Uint8Array, size: number): { confidence: Confidence; options: object } | undefined;
  /**
   * Throws if `decode` would accept this whole file only by a convention that the file seems not to follow, as BLZ's
   * would take any code that ends in zeros for its stored form. It is for files whose format a user has only guessed.
   */
  checkGuess?(file: Uint8Array, decodeOptions?: object): void;
  encode?(data: BytesLike, options?: object): Bytes;
  decode(data: BytesLike, options?: object): Bytes;
  decodeInto?(data: BytesLike, output: BytesLike, options?: object): IntoResult;
  /**
   * Input of up to this size should go through `encode`, because the stream would write it in several frames and many
   * programs read only the first.
   */
  readonly encodeWholeUpTo?: number;
  createEncodeStream?(options?: object): TransformStream<Uint8Array, Uint8Array>;
  createDecodeStream?(options?: object): TransformStream<Uint8Array, Uint8Array>;
  /** The two streams as synchronous calls that reuse their buffers, which is faster. They take the same options. */
  createEncoder?(options?: object): PushCoder;
  createDecoder?(options?: object): PushCoder;
  /** The header's fields, read without decoding. `size` is the plain size, where the format stores it. */
  readHeader?(data: BytesLike, decodeOptions?: object): object;
  /** The encode options that re-create this file byte for byte, if any do. */
  identify?(file: BytesLike, decodeOptions?: object): object | undefined;
  /** The encode options that keep this file's layout (alignment, padding, frame flags) for other contents. */
  layoutOf?(file: BytesLike, decodeOptions?: object): object;
  /** What this file has that `layoutOf` cannot keep, each as a phrase: "the 12 bytes after the stream". */
  lostLayoutOf?(file: BytesLike, decodeOptions?: object): string[];
  /**
   * Present if `scan` and `insert` take this format: its streams can be told from other data, and mark their own end.
   * What it holds is private to xcodec, and may change.
   */
  readonly scan?: ScanRule;
}
