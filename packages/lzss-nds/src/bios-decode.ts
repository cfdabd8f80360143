// What the decoders of all formats with a header share: options, limits, and the end of the data.
import { allocate, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkExpansion,
  checkFit,
  checkLimit,
  checkRoom,
  type IntoResult,
  invalidArgument,
  LIMIT_OPTIONS,
  type OptionSpecs,
  readOptions,
  truncated,
} from '@x/contract';
import { apartFrom, pumpInto, pumpUnsized, type Stop, type WindowedDecoder } from '@x/kernel/window';
import { type AnyHeader, type BiosFormat, parseHeader } from './header';
import type { DECOMPRESS_OPTIONS, DecompressOptions } from './options';

export type Progress = Pick<Stop, 'consumed' | 'produced'>;

export interface BiosDecoder {
  readonly format: string;
  /** Its decode options, if it has any besides `maxOutputSize`. */
  readonly options?: OptionSpecs;
  /** For a format whose header `parseHeader` does not know. */
  parseOwnHeader?(input: Uint8Array): AnyHeader;
  /** The most output that one byte of input stands for. */
  readonly maxExpansion: number;
  /** Decodes what follows the header until `output`, which is not empty, is full or the input ends. */
  decodeBody(input: Uint8Array, header: AnyHeader, output: Uint8Array): Progress;
  /** For a format that may come without a header. */
  readonly headerless?: {
    readonly decoder: WindowedDecoder;
    /** Whether a decoder that ran out of input did so at the start of a token. */
    endsWhole(input: Uint8Array, stop: Stop): boolean;
  };
}

/** The decoders to choose from by the type byte: one, or all. The first reads data that has no header. */
type Choice = readonly BiosDecoder[];

export function headerOf(decoder: BiosDecoder, input: Uint8Array): AnyHeader {
  return decoder.parseOwnHeader?.(input) ?? parseHeader(input, decoder.format as BiosFormat);
}

function open([first]: Choice, data: BytesLike, options: DecompressOptions | undefined) {
  const specs = (first.options ?? LIMIT_OPTIONS) as typeof DECOMPRESS_OPTIONS;
  const { header, prefix, maxOutputSize } = readOptions(first.format, options, specs);
  const headerless = header ? undefined : first.headerless;
  if (prefix && headerless) throw invalidArgument(first.format, 'prefix', 'absent when there is no header', prefix);
  return { input: toBytes(first.format, data), headerless, prefix, maxOutputSize };
}

function checkedHeader(
  choice: Choice,
  { input, prefix, maxOutputSize }: ReturnType<typeof open>,
): [BiosDecoder, AnyHeader] {
  const header = choice.length > 1 ? parseHeader(input) : headerOf(choice[0], input);
  if (prefix && prefix !== header.prefix) {
    throw new CodecError(
      'BAD_MAGIC',
      header.format,
      `expected the prefix ${prefix}, found ${header.prefix ?? 'none'}`,
      0,
    );
  }
  const decoder = choice.find(({ format }) => format === header.format) as BiosDecoder;
  checkExpansion(header.format, header.size, input.length - header.headerSize, decoder.maxExpansion);
  checkLimit(header.format, header.size, maxOutputSize);
  return [decoder, header];
}

function decodeWhole(decoder: BiosDecoder, input: Uint8Array, header: AnyHeader, output: Uint8Array): number {
  if (header.size === 0) return header.headerSize;
  const { produced, consumed } = decoder.decodeBody(input, header, output);
  if (produced < header.size) {
    throw truncated(header.format, `data for ${header.size - produced} more bytes`, input.length);
  }
  return consumed;
}

function checkEnd(headerless: NonNullable<BiosDecoder['headerless']>, input: Uint8Array, stop: Stop): void {
  if (!headerless.endsWhole(input, stop)) throw truncated(headerless.decoder.format, 'a whole token', input.length);
}

export function decodeBios(choice: Choice, data: BytesLike, options?: DecompressOptions): Bytes {
  const opened = open(choice, data, options);
  const { input, headerless, maxOutputSize } = opened;
  if (headerless) {
    const source = { bytes: input, start: 0 };
    return pumpUnsized(headerless.decoder, source, maxOutputSize, (stop) => checkEnd(headerless, input, stop));
  }
  const [decoder, header] = checkedHeader(choice, opened);
  const output = allocate(header.format, header.size);
  decodeWhole(decoder, input, header, output);
  return output;
}

export function decodeBiosInto(
  choice: Choice,
  data: BytesLike,
  output: BytesLike,
  options?: DecompressOptions,
): IntoResult {
  const opened = open(choice, data, options);
  const { input, headerless, maxOutputSize } = opened;
  const { format } = choice[0];
  const target = toBytes(format, output, 'output');
  if (headerless) {
    const goal = Math.min(target.length, maxOutputSize) + 1;
    const stop = pumpInto(headerless.decoder, { bytes: input, start: 0 }, target, goal);
    checkFit(format, stop.produced, maxOutputSize, target);
    checkEnd(headerless, input, stop);
    return { written: stop.produced, consumed: stop.consumed };
  }
  const [decoder, header] = checkedHeader(choice, opened);
  const written = header.size;
  checkRoom(header.format, written, target);
  return { written, consumed: decodeWhole(decoder, apartFrom(target, input), header, target.subarray(0, written)) };
}

/** Decodes a file that has a header into a new buffer, and tells where its stream ends. */
export function decodeMeasured(
  decoder: BiosDecoder,
  input: Uint8Array,
  options?: DecompressOptions,
): { header: AnyHeader; plain: Bytes; consumed: number } {
  const [, header] = checkedHeader([decoder], open([decoder], input, options));
  const plain = allocate(header.format, header.size);
  return { header, plain, consumed: decodeWhole(decoder, input, header, plain) };
}
