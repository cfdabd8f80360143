import { basename } from 'node:path';
import { extensionOf } from '@x/codecs/internal';
import type { CodecFormat } from '@x/contract';
import { putOffOptimising } from '../engine';
import { codeOf } from '../errors';
import type { Flags } from '../flags';
import { Destinations } from '../io/destinations';
import { withInput } from '../io/input';
import { type Source, sourcesOf } from '../io/walk';
import { optionsFor } from '../options';
import { readingOf, recognise } from '../recognise';
import { asCodec, formatById } from '../registry';
import { runBatch } from '../work/batch';
import { type Conversion, convert, summarise } from '../work/convert';
import { familiesOf } from '../work/families';
import type { Work } from '../work/job';
import { decodeInput } from '../work/transcode';

/** A smaller file is decoded before optimised code could be ready. */
const MAX_BRIEF = 0x100000;

function plainName(name: string, codec: CodecFormat, { offset }: Flags): string {
  if (offset !== undefined) return `${name}.${offset.toString(16)}.out`;
  const extension = extensionOf(codec, name);
  // A format that we cannot write, such as a packed executable, did not add its extension to a name.
  const wasAdded = extension && codec.encode && basename(name).length > extension.length;
  return wasAdded ? name.slice(0, -extension.length) : `${name}.out`;
}

/** Whether a file is an archive, or in no format that can be recognised. */
function isForeign({ path }: Source, flags: Flags): Promise<boolean> {
  return withInput(path, flags, (input) => recognise(input, flags)).then(
    ({ format }) => format.kind === 'archive',
    (error) => codeOf(error) === 'UNKNOWN_FORMAT',
  );
}

export function createWork(flags: Flags, sources: readonly Source[]): Work<Conversion> {
  const destinations = new Destinations(sources, flags);
  return async (job) => {
    if (destinations.isGivenUp(job.source)) return undefined;
    const recognition = await recognise(job.input, flags);
    const { format } = recognition;
    if (format.kind === 'archive' && job.source.isFound) return undefined;
    const codec = asCodec(format);
    const reading = await readingOf(recognition, job.input, optionsFor(codec, 'decode', flags));
    if (codec.id === 'zstd' && sources.length === 1 && (job.input.size ?? Infinity) < MAX_BRIEF) putOffOptimising();
    return convert(job, destinations, {
      codec,
      rename: (name) => plainName(name, codec, flags),
      passesOver: (found) => isForeign(found, flags),
      transcode: () => decodeInput(reading, job, flags),
    });
  };
}

export async function run(operands: string[], flags: Flags): Promise<void> {
  if (flags.format !== undefined) optionsFor(asCodec(await formatById(flags.format)), 'decode', flags);
  const sources = sourcesOf(operands, flags.recursive);
  const { usesStdout, folder } = new Destinations(sources, flags);
  const outcomes = await runBatch({
    sources,
    flags,
    usesStdout,
    work: createWork(flags, sources),
    sharing: { command: 'decompress', families: () => familiesOf(sources, folder, flags) },
  });
  summarise('decode', sources, outcomes, flags);
}
