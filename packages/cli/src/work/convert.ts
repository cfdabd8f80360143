// What `compress` and `decompress` share: each input becomes one output, and a line sums it up.
import type { CodecFormat } from '@x/contract';
import type { Flags } from '../flags';
import { counting } from '../io/chunks';
import type { Destinations, Naming } from '../io/destinations';
import { STANDARD } from '../io/input';
import { note } from '../io/reporter';
import type { Source } from '../io/walk';
import type { Direction } from '../options';
import { counted, grouped, percent } from '../text';
import type { Job, Outcome } from './job';
import type { Transcoding } from './transcode';

export interface Conversion {
  from: string;
  to: string;
  format: string;
  read: number;
  written: number;
}

export interface Plan extends Naming {
  codec: CodecFormat;
  transcode(): Promise<Transcoding>;
}

export async function convert(job: Job, destinations: Destinations, plan: Plan): Promise<Conversion> {
  const { source, input } = job;
  const to = await destinations.pathFor(source, plan);
  const { chunks, consumed, triedHarder } = await plan.transcode();
  const count = { size: 0 };
  await destinations.write(to, counting(chunks, count), job);
  const format = triedHarder ? `${plan.codec.id} at level max` : plan.codec.id;
  return { from: input.name, to, format, read: consumed ?? input.size ?? 0, written: count.size };
}

/** Says nothing when all went to standard output, as befits a filter. */
export function summarise(
  direction: Direction,
  sources: readonly Source[],
  outcomes: readonly Outcome<Conversion>[],
  flags: Flags,
): void {
  const done = outcomes.flatMap((outcome) => ('result' in outcome ? [outcome.result] : []));
  const read = done.reduce((sum, conversion) => sum + conversion.read, 0);
  const written = done.reduce((sum, conversion) => sum + conversion.written, 0);
  const ratio = direction === 'encode' && read ? ` (${percent(written / read)})` : '';
  const sizes = `${grouped(read)} -> ${counted(written, 'byte')}${ratio}`;
  if (done.length && done.every(({ to }) => to === STANDARD)) return;
  if (sources.length === 1 && outcomes.length === 1) {
    if (done.length) note(flags, `${done[0].from} -> ${done[0].to}: ${done[0].format}, ${sizes}`);
    return;
  }
  const [failed, skipped] = [outcomes.length - done.length, sources.length - outcomes.length];
  const parts = [
    `${counted(done.length, 'file')} ${direction === 'encode' ? 'compressed' : 'decompressed'}, ${sizes}`,
    failed && `${grouped(failed)} failed`,
    skipped && `${grouped(skipped)} skipped as ${direction === 'encode' ? 'already compressed' : 'not recognised'}`,
  ];
  note(flags, parts.filter(Boolean).join('; '));
}
