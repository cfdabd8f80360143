// What a file has besides its contents: the fields of its header, and padding.
import { allocate, toBytes, viewOf } from '@x/bitio';
import { isFill, tailOf } from '@x/bitio/padding';
import type { BytesLike } from '@x/contract';
import type { DecompressOptions } from './decode-options';
import { checkedSize, type Decoder, decodeInto } from './decoding';
import { byteOrderOf } from './detect';
import { parseHeader } from './header';
import type { CompressOptions } from './options';

/** The padding of GameCube and Wii files. */
export const USUAL_PADDING = 32;
/** N64 ROMs keep their files at multiples of this. */
const MIO0_PADDING = 16;

export interface Examined {
  bytes: Uint8Array;
  plain: Uint8Array;
  /** Where the stream ends. */
  consumed: number;
  /** The options that write the same header, where they are not the defaults. */
  header: CompressOptions;
  /** The option that pads other contents in the same way. */
  padTo: number;
  /** What those do not keep, each as a phrase. */
  lost: string[];
}

function headerOptionsOf(
  { format, magics }: Decoder,
  file: Uint8Array,
  { byteOrder }: DecompressOptions,
): CompressOptions {
  if (format !== 'yaz0') return {};
  const { magic, alignment } = parseHeader(format, file, magics, byteOrder);
  const reserved = viewOf(file).getUint32(12, byteOrder === 'little');
  return {
    ...(alignment !== 0 && { alignment }),
    ...(reserved !== 0 && { reserved }),
    ...(magic === 'Yaz1' && { magic }),
    ...(byteOrder === 'little' && { byteOrder }),
  };
}

/** Decodes a file and describes its layout. Without a `byteOrder`, Yaz0's is worked out. Throws what decoding throws. */
export function examine(decoder: Decoder, file: BytesLike, decodeOptions?: DecompressOptions): Examined {
  const { format } = decoder;
  const bytes = toBytes(format, file, 'file');
  const isYaz0 = format === 'yaz0';
  const options = {
    ...decodeOptions,
    ...(isYaz0 && { byteOrder: decodeOptions?.byteOrder ?? byteOrderOf(bytes, bytes.length) }),
  };
  const plain = allocate(format, checkedSize(decoder, bytes, options));
  const { consumed } = decodeInto(decoder, bytes, plain, options);
  // Some Yaz0 encoders end with a spare flag byte, 00 or FF, which is no part of the padding.
  const isSpare =
    isYaz0 && (bytes[consumed] === 0 || bytes[consumed] === 0xff) && isFill(bytes.subarray(consumed + 1), 0);
  const tail = tailOf(bytes, isSpare ? consumed + 1 : consumed, format === 'mio0' ? MIO0_PADDING : USUAL_PADDING);
  return { bytes, plain, consumed, header: headerOptionsOf(decoder, bytes, options), ...tail };
}

/** A file's header fields and padding, as options for other contents. */
export function layoutOf(decoder: Decoder, file: BytesLike, decodeOptions?: DecompressOptions): CompressOptions {
  const { header, padTo } = examine(decoder, file, decodeOptions);
  return { ...header, ...(padTo > 1 && { padTo }) };
}
