import { basename } from 'node:path';
import { extensionOf } from '@x/codecs/internal';
import type { CodecFormat } from '@x/contract';
import { codeOf } from '../errors';
import type { Flags } from '../flags';
import { Destinations } from '../io/destinations';
import { withInput } from '../io/input';
import { type Source, sourcesOf } from '../io/walk';
import { optionsFor } from '../options';
import { readingOf, recognise } from '../recognise';
import { asCodec, formatById } from '../registry';
import { runBatch } from '../work/batch';
import { convert, summarise } from '../work/convert';
import { decodeInput } from '../work/transcode';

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

export async function run(operands: string[], flags: Flags): Promise<void> {
  if (flags.format !== undefined) optionsFor(asCodec(await formatById(flags.format)), 'decode', flags);
  const sources = sourcesOf(operands, flags.recursive);
  const destinations = new Destinations(sources, flags);
  const outcomes = await runBatch({
    sources,
    flags,
    usesStdout: destinations.usesStdout,
    async work(job) {
      if (destinations.isGivenUp(job.source)) return undefined;
      const recognition = await recognise(job.input, flags);
      const { format } = recognition;
      if (format.kind === 'archive' && job.source.isFound) return undefined;
      const codec = asCodec(format);
      const reading = await readingOf(recognition, job.input, optionsFor(codec, 'decode', flags));
      return convert(job, destinations, {
        codec,
        rename: (name) => plainName(name, codec, flags),
        passesOver: (found) => isForeign(found, flags),
        transcode: () => decodeInput(reading, job, flags),
      });
    },
  });
  summarise('decode', sources, outcomes, flags);
}
