// What the three decoders share: the header's checks, and the two public forms of a call.
import { allocate, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkExpansion,
  checkLimit,
  checkRoom,
  type IntoResult,
  LIMIT_OPTIONS,
  type OptionSpecs,
  readOptions,
  truncated,
} from '@x/contract';
import { HEADER_SIZE } from './constants';
import type { DecompressOptions, YAZ0_DECODE_OPTIONS } from './decode-options';
import { type Magic, parseHeader } from './header';

export interface Progress {
  readonly produced: number;
  readonly consumed: number;
}

export interface Decoder {
  readonly format: string;
  readonly magics: readonly Magic[];
  readonly maxExpansion: number;
  /** Its options, if it has any besides `maxOutputSize`. */
  readonly specs?: OptionSpecs;
  /** Decodes until `size` bytes are out or the input ends. */
  run(input: Uint8Array, output: Uint8Array, size: number): Progress;
  /** Throws if a file of which `consumed` bytes gave `size` bytes was read in the wrong byte order. */
  checkByteOrder?(file: Uint8Array, size: number, consumed: number): void;
}

export function checkedSize(
  { format, magics, maxExpansion, specs = LIMIT_OPTIONS }: Decoder,
  input: Uint8Array,
  options?: DecompressOptions,
): number {
  const { byteOrder, maxOutputSize } = readOptions(format, options, specs as typeof YAZ0_DECODE_OPTIONS);
  const { size } = parseHeader(format, input, magics, byteOrder);
  checkExpansion(format, size, input.length - HEADER_SIZE, maxExpansion);
  checkLimit(format, size, maxOutputSize);
  return size;
}

function decodeBody({ format, run }: Decoder, input: Uint8Array, output: Uint8Array, size: number): number {
  const { produced, consumed } = run(input, output, size);
  if (produced < size) throw truncated(format, `${size - produced} more bytes of data`, input.length);
  if (produced > size) throw new CodecError('CORRUPT', format, `a match passes the declared size, ${size}`, consumed);
  return consumed;
}

export function decode(decoder: Decoder, data: BytesLike, options?: DecompressOptions): Bytes {
  const input = toBytes(decoder.format, data);
  const output = allocate(decoder.format, checkedSize(decoder, input, options));
  const consumed = decodeBody(decoder, input, output, output.length);
  if (!options?.byteOrder) decoder.checkByteOrder?.(input, output.length, consumed);
  return output;
}

export function decodeInto(
  decoder: Decoder,
  data: BytesLike,
  output: BytesLike,
  options?: DecompressOptions,
): IntoResult {
  const input = toBytes(decoder.format, data);
  const target = toBytes(decoder.format, output, 'output');
  const written = checkedSize(decoder, input, options);
  checkRoom(decoder.format, written, target);
  return { written, consumed: decodeBody(decoder, input, target, written) };
}
