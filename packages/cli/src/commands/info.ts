import type { ArchiveFormat } from '@x/archive';
import { totalSize } from '@x/archive/progress';
import type { Original } from '@x/codecs/internal';
import { drainPlain, type Holding, holdingOf, holdingText, openHeld } from '../archives/holding';
import { openInput } from '../archives/open';
import { describe } from '../errors';
import type { Flags } from '../flags';
import { nameOf, readWhole } from '../io/input';
import { note, warn } from '../io/reporter';
import { print } from '../io/stdout';
import { sourcesOf } from '../io/walk';
import { type Options, optionsFor } from '../options';
import { HEAD_SIZE, type Recognition, readingOf, recognise } from '../recognise';
import { assignments, counted, grouped, percent, printable, table, toJson } from '../text';
import { runBatch } from '../work/batch';
import { findingsOf } from '../work/findings';
import type { Job, Work } from '../work/job';
import { examineInput } from '../work/original';
import { decodeInput } from '../work/transcode';

interface Contents extends Pick<Original, 'layout' | 'encoder'> {
  size: number;
  plainSize: number;
  files?: number;
  holds?: Holding;
  header?: object;
}

interface Info extends Contents {
  format: string;
  title: string;
  confidence: Recognition['confidence'];
  /** `size` over `plainSize`. */
  ratio?: number;
}

const REASONS: Record<Info['confidence'], string> = {
  certain: '',
  likely: ' (likely)',
  possible: ' (possible)',
  named: ' (by its name)',
  given: '',
};

async function archiveContents(format: ArchiveFormat, { input }: Job, flags: Flags): Promise<Contents> {
  const archive = await openInput(format, input, flags);
  await archive.close();
  // Never the key.
  const shown = Object.entries(archive.options).filter(([name]) => format.options.encode[name]?.type !== 'bytes');
  const header = {
    ...Object.fromEntries(shown),
    ...('key' in archive.options && archive.options.key ? { encrypted: true } : {}),
  };
  return { size: input.size ?? 0, plainSize: totalSize(archive.entries), files: archive.entries.length, header };
}

/** Options as they are shown. Bytes, such as a whole dictionary, are given by their size. */
function withoutBytes<Shown extends Options | null | undefined>(options: Shown): Shown {
  const show = (value: unknown): unknown =>
    value instanceof Uint8Array ? `(${counted(value.length, 'byte')})` : value;
  return options && (Object.fromEntries(Object.entries(options).map(([name, value]) => [name, show(value)])) as Shown);
}

async function codecContents(recognition: Recognition, job: Job, flags: Flags): Promise<Contents> {
  const { input } = job;
  const reading = await readingOf(recognition, input, optionsFor(recognition.format, 'decode', flags));
  const { codec, options } = reading;
  // Without its usual header a stream has nothing to read, and nothing to be identified by.
  const isBare = options.header === false;
  // A format that is not streamed may keep its header anywhere, even at the end.
  const head = await (codec.createDecodeStream || flags.offset
    ? input.peek(flags.length ?? HEAD_SIZE)
    : readWhole(input));
  const header = isBare ? undefined : codec.readHeader?.(head, options);
  const { layout, encoder }: Partial<Original> = isBare ? {} : await examineInput(reading, job, flags);
  const { chunks, consumed } = await decodeInput(reading, job, flags);
  const plain = await drainPlain(chunks);
  const held = await openHeld(codec, plain, job, flags).catch((error) => warn(describe(error, input.name)));
  await held?.close();
  return {
    size: consumed ?? input.size ?? 0,
    plainSize: plain.size,
    holds: held ? holdingOf(held) : undefined,
    // Bytes in it may be views of the input.
    header: structuredClone(header),
    layout: withoutBytes(layout),
    encoder: withoutBytes(encoder),
  };
}

async function infoOf(job: Job, flags: Flags): Promise<Info> {
  const recognition = await recognise(job.input, flags);
  const { format, confidence } = recognition;
  const contents = await (format.kind === 'archive'
    ? archiveContents(format, job, flags)
    : codecContents(recognition, job, flags));
  const ratio = contents.plainSize ? contents.size / contents.plainSize : undefined;
  return { format: format.id, title: format.title, confidence, ...contents, ratio };
}

function render(name: string, info: Info): string {
  const { files, holds, ratio, header, layout, encoder } = info;
  const unsaid = Object.entries(layout ?? {}).filter(([name]) => !(name in { ...header, ...encoder }));
  const rows: [string, string | undefined][] = [
    ['format', `${info.format}: ${info.title}${REASONS[info.confidence]}${holds ? `, ${holdingText(holds)}` : ''}`],
    ['size', counted(info.size, 'byte')],
    ['plain size', counted(info.plainSize, 'byte')],
    ['ratio', ratio === undefined || files !== undefined ? undefined : percent(ratio)],
    ['files', files === undefined ? undefined : grouped(files)],
    ['header', header && assignments(header)],
    ['layout', assignments(Object.fromEntries(unsaid))],
    [
      'encoder',
      encoder === null
        ? 'not one that xcodec knows'
        : encoder && `${assignments(encoder) || 'the default'} (byte for byte)`,
    ],
  ];
  const filled = rows.filter((row): row is [string, string] => Boolean(row[1]));
  return `${printable(name)}\n${table(filled, { indent: '  ' })}`;
}

export function createWork(flags: Flags): Work<Info> {
  return (job) => infoOf(job, flags);
}

export async function run(operands: string[], flags: Flags): Promise<void> {
  const sources = sourcesOf(operands, flags.recursive);
  const outcomes = await runBatch({ sources, flags, work: createWork(flags), sharing: { command: 'info' } });
  if (flags.json) return print(toJson(findingsOf(outcomes)));
  const blocks = outcomes.flatMap((outcome) =>
    'result' in outcome ? render(nameOf(outcome.source.path), outcome.result) : [],
  );
  await print(blocks.join('\n'));
  const skipped = sources.length - outcomes.length;
  if (skipped) note(flags, `${counted(skipped, 'file')} skipped as not recognised`);
}
