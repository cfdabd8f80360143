import type { Archive } from '@x/archive';
import { drainPlain, type Holding, holdingOf, holdingText, openHeld } from '../archives/holding';
import { openInput } from '../archives/open';
import type { Flags } from '../flags';
import { drain } from '../io/chunks';
import { nameOf } from '../io/input';
import { note } from '../io/reporter';
import { print } from '../io/stdout';
import { sourcesOf } from '../io/walk';
import { optionsFor } from '../options';
import { readingOf, recognise } from '../recognise';
import { counted, printable, toJson } from '../text';
import { runBatch } from '../work/batch';
import { findingsOf } from '../work/findings';
import type { Job, Work } from '../work/job';
import { decodeInput } from '../work/transcode';

interface Verdict {
  format: string;
  plainSize: number;
  files?: number;
  holds?: Holding;
}

/** Reads every entry, and closes the archive. */
async function readThrough(archive: Archive, advance?: Job['advance']): Promise<number> {
  try {
    let size = 0;
    for (const entry of archive.entries) {
      size += await drain(archive.stream(entry));
      advance?.(entry.size);
    }
    return size;
  } finally {
    await archive.close();
  }
}

async function test(job: Job, flags: Flags): Promise<Verdict> {
  const recognition = await recognise(job.input, flags);
  const { format } = recognition;
  if (format.kind === 'archive') {
    const archive = await openInput(format, job.input, flags);
    return { format: format.id, plainSize: await readThrough(archive, job.advance), files: archive.entries.length };
  }
  const reading = await readingOf(recognition, job.input, optionsFor(format, 'decode', flags));
  const plain = await drainPlain((await decodeInput(reading, job, flags)).chunks);
  const held = await openHeld(format, plain, job, flags);
  if (held) await readThrough(held);
  return { format: format.id, plainSize: plain.size, holds: held && holdingOf(held) };
}

export function createWork(flags: Flags): Work<Verdict> {
  return (job) => test(job, flags);
}

export async function run(operands: string[], flags: Flags): Promise<void> {
  const sources = sourcesOf(operands, flags.recursive);
  const outcomes = await runBatch({ sources, flags, work: createWork(flags), sharing: { command: 'test' } });
  if (flags.json) return print(toJson(findingsOf(outcomes)));
  if (flags.quiet) return;
  for (const outcome of outcomes) {
    if (!('result' in outcome)) continue;
    const { format, plainSize, files, holds } = outcome.result;
    const facts = [format, ...(files === undefined ? [] : [counted(files, 'file')]), counted(plainSize, 'byte')];
    if (holds) facts.splice(1, 0, holdingText(holds));
    await print(`${printable(nameOf(outcome.source.path))}: OK (${facts.join(', ')})\n`);
  }
  const skipped = sources.length - outcomes.length;
  if (skipped) note(flags, `${counted(skipped, 'file')} skipped as not recognised`);
}
