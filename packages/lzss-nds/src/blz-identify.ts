// What a BLZ file says about how it was made, and whether it is one at all.
import { equalBytes, toBytes } from '@x/bitio';
import { type BytesLike, CodecError, type Confidence, withRemedy } from '@x/contract';
import { ARM9_PLAIN_SIZE } from '@x/nitro/arm9';
import { blzSizeOf } from '@x/nitro/blz-check';
import { STORED_MARK_SIZE } from '@x/nitro/blz-constants';
import { isStored, parseFooter, soundFooterOf } from '@x/nitro/blz-footer';
import { arm9LayoutOf } from './blz-arm9';
import { type BlzDecompressOptions, decompressBlz } from './blz-decode';
import { type BlzOptions, compressBlz } from './blz-encode';
import { WORD_SIZE } from './constants';

const FORMAT = 'blz';
/** Likeliest first, since several can fit a small file. */
const METHODS = [{ algorithm: 'nintendo' }, { level: 'default' }, { level: 'max' }, { level: 'fast' }] as const;
/** A shorter stream may be sound by chance. */
const MIN_EVIDENCE = 16;

/** Needs the whole file. The stored form is never reported: it is any file that ends in four zeros. */
export function detectBlz(head: Uint8Array, fileSize: number): Confidence | undefined {
  const footer = head.length < fileSize ? undefined : soundFooterOf(head);
  if (!footer?.streamSize) return undefined;
  // An empty overlay has a short stream, but its footer states the length of the whole file.
  const spansAll = footer.plainSize === 0 && footer.size > fileSize;
  return footer.streamSize >= MIN_EVIDENCE || spansAll ? 'likely' : 'possible';
}

/** An arm9.bin that is decoded without the option still claims to be compressed. */
export function detectArm9(
  head: Uint8Array,
  fileSize: number,
): { confidence: Confidence; options: BlzDecompressOptions } | undefined {
  const confidence = detectBlz(head, fileSize);
  return confidence && arm9LayoutOf(head) ? { confidence, options: { arm9: true } } : undefined;
}

/** The length of the BLZ file that `file` holds before a fill of zeros, if it holds one. */
function lengthBeforeFill(file: Uint8Array): number | undefined {
  let end = file.length;
  while (end > 0 && file[end - 1] === 0) end--;
  // The footer's last word may itself end in zeros, and so may the last two words of a trailer.
  for (let length = end; length <= end + 2 * WORD_SIZE && length < file.length; length++) {
    if (blzSizeOf(file.subarray(0, length))) return length;
  }
  return undefined;
}

/** Throws for a file that ends in four zeros but that `compressBlz` would not have stored, unless `stored` is given. */
export function checkBlzGuess(file: Uint8Array, { stored }: BlzDecompressOptions = {}): void {
  if (stored || !isStored(file)) return;
  const length = lengthBeforeFill(file);
  // With just four zeros, it is also what storing a BLZ file gives.
  if (length && length !== file.length - STORED_MARK_SIZE) {
    const reason = `${file.length - length} zeros follow the footer, and BLZ is read from its end: give only the first ${length} bytes`;
    throw new CodecError('CORRUPT', FORMAT, reason, length);
  }
  const contents = decompressBlz(file, { maxOutputSize: Infinity });
  if (METHODS.some((method) => isStored(compressBlz(contents, method)))) return;
  throw withRemedy(
    new CodecError(
      'BAD_MAGIC',
      FORMAT,
      'the data is not compressed (it ends in zeros, not in a footer), so keep it as it is',
    ),
    {
      option: 'stored',
      advice: 'stored: "keep" copies it',
    },
  );
}

/** An arm9.bin stays one. Any other file with a plain start that long keeps it plain too, which does no harm. */
export function layoutOfBlz(file: BytesLike): BlzOptions {
  const bytes = toBytes(FORMAT, file, 'file');
  return (
    arm9LayoutOf(bytes) ?? (parseFooter(bytes).plainSize >= ARM9_PLAIN_SIZE ? { plainPrefix: ARM9_PLAIN_SIZE } : {})
  );
}

export function lostLayoutOfBlz(file: BytesLike): string[] {
  return isStored(toBytes(FORMAT, file, 'file')) ? ['its uncompressed form (the game must be told of the change)'] : [];
}

/** As `identifyBlz`, for a file that is decoded with `decodeOptions`. */
export function identifyBlzWith(file: BytesLike, decodeOptions?: BlzDecompressOptions): BlzOptions | undefined {
  const bytes = toBytes(FORMAT, file, 'file');
  const plain = decompressBlz(bytes, decodeOptions);
  const arm9 = arm9LayoutOf(bytes);
  const layouts: BlzOptions[] = [{}];
  if (parseFooter(bytes).plainSize >= ARM9_PLAIN_SIZE) layouts.unshift({ plainPrefix: ARM9_PLAIN_SIZE });
  if (arm9?.loadAddress) layouts.unshift(arm9);
  return layouts
    .flatMap((layout) => METHODS.map((method) => ({ ...method, ...layout })))
    .find((options) => equalBytes(compressBlz(plain, options), bytes));
}

/**
 * Returns the options with which `compressBlz` re-creates this file byte for byte from its plain data, or `undefined`
 * when none do.
 * @throws {CodecError} What `decompressBlz` throws.
 */
export function identifyBlz(file: BytesLike): BlzOptions | undefined {
  return identifyBlzWith(file);
}
