// The archive inside a compressed file, for the commands that take any file.
import { bestFormat, type LayeredArchive } from '@x/codecs/internal';
import { CodecError } from '@x/contract';
import type { Flags } from '../flags';
import type { Chunks } from '../io/chunks';
import { HEAD_SIZE } from '../recognise';
import { type Format, formatsStarting } from '../registry';
import { counted } from '../text';
import type { Job } from '../work/job';
import { isForLayers, layersText, NotAnArchive, openInput } from './open';

/** The start and the size of what a file decodes to. */
export interface Plain {
  head: Uint8Array;
  size: number;
}

/** Takes all the chunks, for their size, their start, and the errors that making them raises. */
export async function drainPlain(chunks: Chunks): Promise<Plain> {
  const head = new Uint8Array(HEAD_SIZE);
  let size = 0;
  for await (const chunk of chunks) {
    if (size < HEAD_SIZE) head.set(chunk.subarray(0, HEAD_SIZE - size), size);
    size += chunk.length;
  }
  return { head: head.subarray(0, size), size };
}

/**
 * Opens the archive that an input in the codec `outer` holds, if its plain bytes start like one, or like more
 * compression. An archive that is certainly there and is damaged throws; one that cannot be opened here is passed over.
 */
export async function openHeld(
  outer: Format,
  plain: Plain,
  { input }: Job,
  flags: Flags,
): Promise<LayeredArchive | undefined> {
  // A pipe that was streamed cannot be read again.
  const canRead = input.stats || (input.size !== undefined && input.size <= HEAD_SIZE);
  if (!canRead || (flags.offset !== undefined && flags.length === undefined)) return undefined;
  const inner = bestFormat(await formatsStarting(plain.head), plain.head, { size: plain.size });
  if (!inner) return undefined;
  const option = flags.option?.filter((pair) => isForLayers(pair.split('=')[0]));
  try {
    return await openInput(outer, input, { ...flags, option, format: undefined });
  } catch (error) {
    if (error instanceof NotAnArchive) return undefined;
    const isDamage = error instanceof CodecError && ['TRUNCATED', 'CORRUPT', 'CHECKSUM'].includes(error.code);
    const isTooDeep = flags.deep && error instanceof CodecError && error.code === 'LIMIT';
    if (!(error instanceof CodecError) || isTooDeep || (isDamage && inner.confidence === 'certain')) throw error;
    return undefined;
  }
}

/** The archive inside a compressed file, as `--json` gives it. */
export interface Holding {
  format: string;
  files: number;
  /** All the compression around it, outermost first. */
  wrappers: LayeredArchive['wrappers'];
}

export function holdingOf({ format, entries, wrappers }: LayeredArchive): Holding {
  return { format, files: entries.length, wrappers };
}

/** `holding u8 with 25 files`. */
export function holdingText({ format, files, wrappers }: Holding): string {
  return `holding ${layersText(format, wrappers.slice(1))} with ${counted(files, 'file')}`;
}
