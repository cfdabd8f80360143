import type { ArchiveFormat } from '@x/archive';
import { openInput } from '../archives';
import type { Flags } from '../flags';
import { nameOf } from '../io/input';
import { note } from '../io/reporter';
import { print } from '../io/stdout';
import { sourcesOf } from '../io/walk';
import { optionsFor } from '../options';
import { readingOf, recognise } from '../recognise';
import { counted, printable, toJson } from '../text';
import { type Job, runBatch } from '../work/batch';
import { findingsOf } from '../work/findings';
import { decodeInput, drain } from '../work/transcode';

interface Verdict {
  format: string;
  plainSize: number;
  files?: number;
}

async function testArchive(format: ArchiveFormat, { input, advance }: Job, flags: Flags): Promise<Verdict> {
  const archive = await openInput(format, input, flags);
  try {
    let plainSize = 0;
    for (const entry of archive.entries) {
      plainSize += await drain(archive.stream(entry));
      advance(entry.size);
    }
    return { format: format.id, plainSize, files: archive.entries.length };
  } finally {
    await archive.close();
  }
}

async function test(job: Job, flags: Flags): Promise<Verdict> {
  const recognition = await recognise(job.input, flags);
  const { format } = recognition;
  if (format.kind === 'archive') return testArchive(format, job, flags);
  const reading = await readingOf(recognition, job.input, optionsFor(format, 'decode', flags));
  const { chunks } = await decodeInput(reading, job, flags);
  return { format: format.id, plainSize: await drain(chunks) };
}

export async function run(operands: string[], flags: Flags): Promise<void> {
  const sources = sourcesOf(operands, flags.recursive);
  const outcomes = await runBatch({ sources, flags, work: (job) => test(job, flags) });
  if (flags.json) return print(toJson(findingsOf(outcomes)));
  if (flags.quiet) return;
  for (const outcome of outcomes) {
    if (!('result' in outcome)) continue;
    const { format, plainSize, files } = outcome.result;
    const facts = [format, ...(files === undefined ? [] : [counted(files, 'file')]), counted(plainSize, 'byte')];
    await print(`${printable(nameOf(outcome.source.path))}: OK (${facts.join(', ')})\n`);
  }
  const skipped = sources.length - outcomes.length;
  if (skipped) note(flags, `${counted(skipped, 'file')} skipped as not recognised`);
}
