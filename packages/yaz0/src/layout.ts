// What a file has besides its contents: the fields of its header, and padding.
import { allocate, roundUp, toBytes, viewOf } from '@x/bitio';
import { isFill, tailOf } from '@x/bitio/padding';
import type { BytesLike } from '@x/contract';
import { HEADER_SIZE, LONG_MATCH, MIO0_BIAS, YAY0_BIAS } from './constants';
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

/** Whether the sections of a sound Yay0 or MIO0 file follow each other directly, as the encoder writes them. */
function isPacked(format: string, file: Uint8Array, size: number): boolean {
  const view = viewOf(file);
  const [linksStart, bytesStart] = [view.getUint32(8), view.getUint32(12)];
  let [tokens, link, byte] = [0, linksStart, bytesStart];
  for (let produced = 0; produced < size; tokens++) {
    if (file[HEADER_SIZE + (tokens >>> 3)] & (0x80 >> (tokens & 7))) {
      produced++;
      byte++;
      continue;
    }
    const code = file[link] >> 4;
    link += 2;
    if (format === 'mio0') produced += code + MIO0_BIAS;
    else produced += code ? code + YAY0_BIAS : file[byte++] + LONG_MATCH;
  }
  return linksStart === HEADER_SIZE + roundUp(tokens, 32) / 8 && bytesStart === link;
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
  if (!isYaz0 && !isPacked(format, bytes, plain.length)) tail.lost.unshift('the spacing of its three sections');
  return { bytes, plain, consumed, header: headerOptionsOf(decoder, bytes, options), ...tail };
}

/** A file's header fields and padding, as options for other contents. */
export function layoutOf(decoder: Decoder, file: BytesLike, decodeOptions?: DecompressOptions): CompressOptions {
  const { header, padTo } = examine(decoder, file, decodeOptions);
  return { ...header, ...(padTo > 1 && { padTo }) };
}
