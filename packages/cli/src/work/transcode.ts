// Encodes or decodes one input: in one call when it is small or the format needs that, and otherwise as a stream.
import { isFill, MAX_IDENTIFIED, type Recipe } from '@x/codecs/internal';
import type { CodecFormat } from '@x/contract';
import { blameData, codeOf } from '../errors';
import type { Flags } from '../flags';
import type { Chunks } from '../io/chunks';
import { readWhole } from '../io/input';
import { warn } from '../io/reporter';
import type { Direction, Options } from '../options';
import { HEAD_SIZE, type Reading } from '../recognise';
import { counted } from '../text';
import { isEmbedded, readEmbedded } from './embedded';
import type { Job } from './job';

/** Files up to this size are done in one call, which a worker can take. It does not depend on `-T`, so no result does. */
const MAX_SMALL = 0x800000;
/** A small file that expands past this is streamed after all. */
const MAX_SMALL_OUTPUT = 0x4000000;
/** Of a pipe this much is held to write it as one frame, where a stream would write several. */
const MAX_PIPED_FRAME = 0x2000000;

export interface Transcoding {
  chunks: Chunks;
  /** The bytes of input that were used, when that is fewer than all. */
  consumed?: number;
  /** Whether the level `max` was used, because the default came out larger than the original. */
  triedHarder?: boolean;
}

/** Whether the input is known to have at most `max` bytes. Of a pipe only the start is read to find out. */
async function isAtMost({ input }: Job, max: number): Promise<boolean> {
  if (!input.stats) await input.peek(HEAD_SIZE);
  return input.size !== undefined && input.size <= max;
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

async function mustEncodeWhole(codec: CodecFormat, { options, sizeToBeat }: Recipe, job: Job): Promise<boolean> {
  // A stream can declare its size only if that is known beforehand, and goes into one frame.
  const lacksSize = options.contentSize === true && (!job.input.stats || 'blocksPerFrame' in options);
  if (!codec.createEncodeStream || lacksSize) return true;
  const { encodeWholeUpTo = 0 } = codec;
  if (encodeWholeUpTo && !job.input.stats) await job.input.peek(MAX_PIPED_FRAME + 1);
  // A stream cannot be made a second time at a higher level.
  return isAtMost(job, Math.max(encodeWholeUpTo, sizeToBeat === undefined ? MAX_SMALL : MAX_IDENTIFIED));
}

export async function encodeInput(codec: CodecFormat, recipe: Recipe, job: Job): Promise<Transcoding> {
  const onWarning = (text: string): void => warn(`${job.input.name}: ${text}`);
  if (!(await mustEncodeWhole(codec, recipe, job))) {
    if (codec.encodeWholeUpTo) {
      const cure = job.input.stats ? '' : `; a file of up to ${codec.encodeWholeUpTo >> 20} MiB is written as one`;
      onWarning(`it is written as several frames, and many games read only the first${cure}`);
    }
    const listener = 'onWarning' in codec.options.encode && { onWarning };
    return asStream(codec, 'encode', { ...recipe.options, ...listener }, job);
  }
  try {
    const data = await readWhole(job.input);
    const { bytes, options, warnings } = await job.run({ format: codec.id, call: 'encode', data, settings: recipe });
    warnings.forEach(onWarning);
    return { chunks: [bytes], triedHarder: options.level !== recipe.options.level };
  } catch (error) {
    throw codeOf(error) === 'INVALID_ARGUMENT' && accepts(codec, recipe.options) ? blameData(error) : error;
  }
}

async function decodeWhole({ codec, options, isGuessed }: Reading, job: Job, flags: Flags): Promise<Transcoding> {
  const data = await readWhole(job.input);
  const settings = { options, isGuessed };
  const { plain, consumed } = await job.run({ format: codec.id, call: 'decode', data, settings });
  if (isFill(data.subarray(consumed))) return { chunks: [plain] };
  const end = ((flags.offset ?? 0) + consumed).toString(16);
  const rest = counted(data.length - consumed, 'byte');
  warn(`${job.input.name}: the ${codec.id} data ends at offset 0x${end}, and the ${rest} after it were not decoded`);
  return { chunks: [plain], consumed };
}

export async function decodeInput(reading: Reading, job: Job, flags: Flags): Promise<Transcoding> {
  const { codec, options } = reading;
  if (isEmbedded(flags)) {
    const { plain, consumed } = await readEmbedded(reading, job.input);
    return { chunks: [plain], consumed };
  }
  if (!codec.createDecodeStream) return decodeWhole(reading, job, flags);
  if (await isAtMost(job, MAX_SMALL)) {
    const maxOutputSize = Math.min(MAX_SMALL_OUTPUT, Number(options.maxOutputSize ?? Infinity));
    try {
      return await decodeWhole({ ...reading, options: { ...options, maxOutputSize } }, job, flags);
    } catch (error) {
      if (codeOf(error) !== 'LIMIT' || maxOutputSize < MAX_SMALL_OUTPUT) throw error;
    }
  }
  return asStream(codec, 'decode', options, job);
}
