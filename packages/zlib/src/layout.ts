// What a new file keeps of an original: its dictionary, or that it had none.
import { toBytes } from '@x/bitio';
import { type BytesLike, type CodecCall, CodecError, readOptions } from '@x/contract';
import { needsDictionary, smallWindowOf } from './header';
import { type CompressOptions, DECODE_OPTIONS, type DecompressOptions, dictionaryOf } from './options';

export function zlibLayout(decode: CodecCall, file: BytesLike, options?: DecompressOptions): CompressOptions {
  const { dictionary } = readOptions('zlib', options, DECODE_OPTIONS);
  if (!needsDictionary(toBytes('zlib', file))) return { dictionary: undefined };
  // This throws if the dictionary is missing, or not the one that the header names.
  decode(file, options);
  return { dictionary };
}

export function lostZlibLayout(file: BytesLike): string[] {
  const window = smallWindowOf(toBytes('zlib', file));
  return window
    ? [`its window of ${window} bytes (a reader that allows no more refuses the 32 KiB that is written)`]
    : [];
}

/** Nothing marks a bare stream that uses a dictionary, but it does not decode without one. */
export function deflateLayout(decode: CodecCall, file: BytesLike, options?: DecompressOptions): CompressOptions {
  const { dictionary, maxOutputSize } = readOptions('deflate', options, DECODE_OPTIONS);
  if (!dictionaryOf('deflate', dictionary)) return { dictionary: undefined };
  try {
    decode(file, { maxOutputSize });
    return { dictionary: undefined };
  } catch (error) {
    if (error instanceof CodecError && error.option === 'dictionary') return { dictionary };
    throw error;
  }
}
