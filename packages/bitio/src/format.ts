import type { Bytes, BytesLike } from './bytes';
import type { IntoResult } from './limits';
import type { OptionSpecs } from './options';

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
  /**
   * Whether a file is in this format. `head` is its start, or all of it when `head.length === size`.
   * Never throws, and takes time and memory in proportion to `head`.
   */
  detect?(head: Uint8Array, size: number): Confidence | undefined;
}

/** A `compress` or a `decompress`, whatever its options. */
export type CodecCall = CodecFormat['decode'];

/** One entry of a `formats` table, for a format that turns bytes into bytes. */
export interface CodecFormat extends FormatBase {
  readonly kind: 'codec';
  encode?(data: BytesLike, options?: object): Bytes;
  decode(data: BytesLike, options?: object): Bytes;
  decodeInto?(data: BytesLike, output: BytesLike, options?: object): IntoResult;
  createEncodeStream?(options?: object): TransformStream<Uint8Array, Uint8Array>;
  createDecodeStream?(options?: object): TransformStream<Uint8Array, Uint8Array>;
  /** The header's fields, read without decoding. `size` is the plain size, where the format stores it. */
  readHeader?(data: BytesLike): object;
  /** The encode options that re-create this file byte for byte, if any do. */
  identify?(file: BytesLike): object | undefined;
  /** The encode options that keep this file's layout (alignment, padding, frame flags) for other contents. */
  layoutOf?(file: BytesLike): object;
}
