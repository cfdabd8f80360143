// What an existing file says about how it was written, and writing other contents the same way.
import { roundUp } from '@x/bitio';
import { type Bytes, CodecError, type CodecFormat } from '@x/contract';
import { encodeAs } from './codec';
import { decodeMeasured } from './embedded';
import type { Options } from './table';

/** Identifying encodes the whole file several times over, so a file of this size or more is not identified. */
export const MAX_IDENTIFIED = 0x4000000;
/** Streams in a ROM are padded to a multiple of this. */
const WORD_SIZE = 4;

/** What is known of an original file. It is plain data, which can be sent to a worker. */
export interface Original {
  /** The bytes that it takes up. */
  size: number;
  /** The encode options that keep its layout. */
  layout?: Options;
  /** The encode options that re-create it byte for byte; `null` if none do, and absent if that was not tried. */
  encoder?: Options | null;
  /** What it has that a file written like it will lack, each as a phrase. */
  lost: string[];
}

export interface Examination {
  /** The options that the original is decoded with. */
  decodeOptions?: Options;
  /** Whether to look for its encoder, which takes as long as encoding it several times. True by default. */
  identifies?: boolean;
  /** For a stream that other data follows: where decoding ended. */
  consumed?: number;
  /** The size of the whole original, when only its start is given. Then only the layout is read. */
  size?: number;
}

/** How to write a file. Plain data, like `Original`. */
export interface Recipe {
  options: Options;
  /** A result above this size is made again at the level `max`. */
  sizeToBeat?: number;
}

/** What a file written like this one will lack. For a format that does not say, that is all after the stream. */
function lostOf(codec: CodecFormat, file: Uint8Array, decodeOptions?: Options): string[] {
  try {
    if (codec.lostLayoutOf) return codec.lostLayoutOf(file, decodeOptions);
    if (!codec.decodeInto || codec.joinable || 'padTo' in codec.options.encode) return [];
    const rest = file.length - decodeMeasured(codec, file, decodeOptions).consumed;
    return rest ? [`the ${rest === 1 ? 'byte' : `${rest} bytes`} after the stream`] : [];
  } catch (error) {
    // An original that we cannot decode, as for want of its dictionary, can still give its format and layout.
    if (error instanceof CodecError) return [];
    throw error;
  }
}

/** Reads the layout of `file`, and finds the encoder that re-creates it, if one does. */
export function examine(codec: CodecFormat, file: Uint8Array, examination: Examination = {}): Original {
  const { decodeOptions, identifies = true, consumed, size = file.length } = examination;
  const layoutOf = (stream: Uint8Array) => codec.layoutOf?.(stream, decodeOptions) as Options | undefined;
  if (size > file.length) return { size, layout: layoutOf(file), lost: [] };
  // An encoder's output may go on past the last byte that decoding needs, by a spare flag byte or by padding.
  // The padded form is tried first, since the same encoder without padding would match too.
  const ends = consumed === undefined ? [size] : [roundUp(consumed, WORD_SIZE), consumed, consumed + 1];
  const streams = [...new Set(ends)].map((end) => file.subarray(0, end));
  const bare = file.subarray(0, consumed);
  const isTried = identifies && codec.identify && bare.length < MAX_IDENTIFIED;
  for (const stream of isTried ? streams : []) {
    const encoder = codec.identify?.(stream, decodeOptions) as Options | undefined;
    if (encoder) return { size: stream.length, layout: layoutOf(stream), encoder, lost: [] };
  }
  const encoder = isTried ? null : undefined;
  return { size: bare.length, layout: layoutOf(bare), encoder, lost: lostOf(codec, bare, decodeOptions) };
}

/** Whether these encode options say which encoder to use. */
export function choosesEncoder({ level, algorithm }: Options): boolean {
  return level !== undefined || algorithm !== undefined;
}

/**
 * How to write other contents like `original`. Decode options that the encoder has too, such as a dictionary or a byte
 * order, carry over unless the layout says otherwise. The caller's own options, `given`, win over all.
 */
export function recipeLike(
  codec: CodecFormat,
  { size, layout, encoder }: Original,
  { decodeOptions = {}, given = {} }: { decodeOptions?: Options; given?: Options } = {},
): Recipe {
  const specs = codec.options.encode;
  const carried = Object.entries(decodeOptions).filter(
    // Where the decoder picks from a list, as of dictionaries, the layout has the one that it picked.
    ([name]) => name in specs && name !== 'maxOutputSize' && !codec.options.decode[name]?.multiple,
  );
  const merged = { ...Object.fromEntries(carried), ...layout, ...(choosesEncoder(given) ? {} : encoder), ...given };
  const options = Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined));
  const mayTryHarder = !encoder && !choosesEncoder(options) && specs.level?.values?.includes('max');
  return mayTryHarder ? { options, sizeToBeat: size } : { options };
}

export interface Encoded {
  bytes: Bytes;
  /** The options that gave these bytes. */
  options: Options;
  /** What the encoder warned of. */
  warnings: string[];
}

function encodeWarned(codec: CodecFormat, content: Uint8Array, options: Options): Encoded {
  const warnings: string[] = [];
  const listener = 'onWarning' in codec.options.encode && { onWarning: (text: string) => warnings.push(text) };
  return { bytes: encodeAs(codec, content, { ...options, ...listener }), options, warnings };
}

/** Encodes `content` as a recipe says. */
export function encodeBy(codec: CodecFormat, content: Uint8Array, { options, sizeToBeat = Infinity }: Recipe): Encoded {
  const first = encodeWarned(codec, content, options);
  if (first.bytes.length <= sizeToBeat) return first;
  const second = encodeWarned(codec, content, { ...options, level: 'max' });
  return second.bytes.length < first.bytes.length ? second : first;
}

/**
 * Encodes `content` as the file `original` was encoded: with its layout, and with its encoder if that is known. If not,
 * the default level is used, or `max` when the default comes out larger than the original.
 */
export function encodeLike(
  codec: CodecFormat,
  content: Uint8Array,
  original: Uint8Array,
  { decodeOptions, consumed, given = {} }: Pick<Examination, 'decodeOptions' | 'consumed'> & { given?: Options } = {},
): Encoded & Pick<Original, 'encoder' | 'lost'> {
  const facts = examine(codec, original, { decodeOptions, consumed, identifies: !choosesEncoder(given) });
  const encoded = encodeBy(codec, content, recipeLike(codec, facts, { decodeOptions, given }));
  return { ...encoded, encoder: facts.encoder, lost: facts.lost };
}
