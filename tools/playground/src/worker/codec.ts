import { type CodecFormat, type Detection, formats } from '@x/codecs';
import { clearBest, explanationOf, optionsNeeded, rankFormats } from '@x/codecs/internal';
import { bytesOf } from './blobs';

/** Detection reads no more of a file than this, so an archive of gigabytes opens at once. */
const HEAD_SIZE = 0x1000000;
const WARM_UP_SIZE = 0x10000;
const TIMED_MS = 80;
/** A browser's clock is coarse, so short work is repeated for this long between readings. */
const BATCH_MS = 3;

export interface Timed {
  blob: Blob;
  ms: number;
}

const codecOf = (id: string): CodecFormat => formats.find((format) => format.id === id) as CodecFormat;

export interface Recognition {
  candidates: Detection[];
  /** The format to open the file in, when that is clear. */
  best?: string;
  /** What a file in no clear format is, where that is known: "a DOS program that is not packed". */
  nature?: string;
}

export async function detectFormat(file: File): Promise<Recognition> {
  const head = await bytesOf(file.slice(0, HEAD_SIZE));
  const ranked = rankFormats(formats, head, file.size, file.name);
  const best = clearBest(ranked, file.name)?.format.id;
  const candidates = ranked.map((candidate) => ({ ...candidate, format: candidate.format.id }));
  return { candidates, best, nature: best ? undefined : explanationOf(formats, head, file.size) };
}

export async function decodeFile(file: Blob, format: string, given: object): Promise<Timed & { header?: object }> {
  const codec = codecOf(format);
  const input = await bytesOf(file);
  const options = { ...optionsNeeded(codec, input), ...given };
  const start = performance.now();
  const output = codec.decode(input, options);
  const ms = performance.now() - start;
  return { blob: new Blob([output]), ms, header: codec.readHeader?.(input, options) };
}

/** The encode options that re-create the file byte for byte, if any do. */
export async function identifyEncoder(file: Blob, format: string): Promise<object | undefined> {
  const [codec, input] = [codecOf(format), await bytesOf(file)];
  return codec.identify?.(input, optionsNeeded(codec, input));
}

function timeBatch<Output>(work: () => Output): { output: Output; ms: number } {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    const output = work();
    const elapsed = performance.now() - start;
    if (elapsed >= BATCH_MS) return { output, ms: elapsed / runs };
  }
}

/** Encodes a file. The time is the best of the warm runs that fit in `TIMED_MS`. */
export async function encodeFile(file: Blob, format: string, options: object): Promise<Timed> {
  const { encode } = codecOf(format);
  if (!encode) throw new Error(`${format} can only be decoded`);
  const input = await bytesOf(file);
  try {
    encode(input.subarray(0, WARM_UP_SIZE), options);
  } catch {
    // Some formats refuse a part of a file. What matters is whether they take all of it.
  }
  const deadline = performance.now() + TIMED_MS;
  for (let best = Infinity; ; ) {
    const { output, ms } = timeBatch(() => encode(input, options));
    best = Math.min(best, ms);
    if (performance.now() >= deadline) return { blob: new Blob([output]), ms: best };
  }
}
