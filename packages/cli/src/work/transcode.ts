// Encodes or decodes one input: in one call when it is small or the format needs that, and otherwise as a stream.
import type { CodecFormat } from '@x/contract';
import { otherByteOrder } from '../byte-order';
import { blameData, codeOf } from '../errors';
import type { Flags } from '../flags';
import type { Chunks } from '../io/destinations';
import { readWhole } from '../io/input';
import type { Direction, Options } from '../options';
import { HEAD_SIZE } from '../recognise';
import type { Job } from './batch';
import { decodeEmbedded } from './embedded';

/** Files up to this size are done in one call, which a worker can take. It does not depend on `-T`, so no result does. */
const MAX_SMALL = 0x800000;
/** A small file that expands past this is streamed after all. */
const MAX_SMALL_OUTPUT = 0x4000000;

export interface Transcoding {
  chunks: Chunks;
  /** The bytes of input that were used, when that may be fewer than all. */
  consumed?: number;
}

async function isSmall({ input }: Job): Promise<boolean> {
  if (!input.stats) await input.peek(HEAD_SIZE);
  return input.size !== undefined && input.size <= MAX_SMALL;
}

async function inOneCall(codec: CodecFormat, call: Direction, options: Options, job: Job): Promise<Transcoding> {
  return { chunks: [await job.run({ format: codec.id, call, data: await readWhole(job.input), options })] };
}

async function asStream(codec: CodecFormat, direction: Direction, options: Options, job: Job): Promise<Transcoding> {
  return { chunks: (await import('./streams')).streamed(codec, direction, options, job) };
}

/** Whether the options are good in themselves, with no data to disagree with. */
function accepts(codec: CodecFormat, options: Options): boolean {
  try {
    codec.encode?.(new Uint8Array(0), options);
    return true;
  } catch {
    return false;
  }
}

export async function encodeInput(codec: CodecFormat, options: Options, job: Job): Promise<Transcoding> {
  // A stream can declare its size only if that is known beforehand, and goes into one frame.
  const lacksSize = options.contentSize === true && (!job.input.stats || 'blocksPerFrame' in options);
  const isWhole = !codec.createEncodeStream || lacksSize || (await isSmall(job));
  if (!isWhole) return asStream(codec, 'encode', options, job);
  try {
    return await inOneCall(codec, 'encode', options, job);
  } catch (error) {
    throw codeOf(error) === 'INVALID_ARGUMENT' && accepts(codec, options) ? blameData(error) : error;
  }
}

/** Whether the data starts at `--offset` and only decoding can tell where it ends. */
export function isEmbedded({ offset, length }: Flags): boolean {
  return offset !== undefined && length === undefined;
}

async function decodeWhole(codec: CodecFormat, given: Options, job: Job): Promise<Transcoding> {
  // Asked first, not after a failure: in the wrong order a stream can seem to end early, and so to be whole.
  const byteOrder = given.byteOrder ?? otherByteOrder(codec, await readWhole(job.input));
  return inOneCall(codec, 'decode', byteOrder ? { ...given, byteOrder } : given, job);
}

export async function decodeInput(codec: CodecFormat, options: Options, job: Job, flags: Flags): Promise<Transcoding> {
  if (isEmbedded(flags)) {
    const { plain, consumed } = await decodeEmbedded(codec, job.input, options);
    return { chunks: [plain], consumed };
  }
  if (!codec.createDecodeStream) return decodeWhole(codec, options, job);
  if (await isSmall(job)) {
    const maxOutputSize = Math.min(MAX_SMALL_OUTPUT, Number(options.maxOutputSize ?? Infinity));
    try {
      return await inOneCall(codec, 'decode', { ...options, maxOutputSize }, job);
    } catch (error) {
      if (codeOf(error) !== 'LIMIT' || maxOutputSize < MAX_SMALL_OUTPUT) throw error;
    }
  }
  return asStream(codec, 'decode', options, job);
}

/** Takes all the chunks, for their size and for the errors that making them raises. */
export async function drain(chunks: Chunks): Promise<number> {
  let size = 0;
  for await (const chunk of chunks) size += chunk.length;
  return size;
}
