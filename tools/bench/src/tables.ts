// Results as Markdown, aligned so that a terminal can show them too.
import { OURS, type Row, type Score } from './measure';
import type { Figure, Job, Target } from './suite';
import { applies, judge, judgeFigure, rivalOf } from './verdicts';

const RECORDED_MARK = '†';

/** Three significant digits, or all the digits of a larger number. */
export function number(value: number): string {
  return value.toLocaleString('en-US', value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

/** Columns for which `isNumeric` holds are aligned to the right. */
function table(head: readonly string[], body: readonly string[][], isNumeric: (column: number) => boolean): string {
  const widths = head.map((title, i) => Math.max(3, title.length, ...body.map((cells) => cells[i].length)));
  const rule = widths.map((width, i) => '-'.repeat(width - 1) + (isNumeric(i) ? ':' : '-'));
  const pad = (cell: string, i: number): string => (isNumeric(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i]));
  return [head, rule, ...body].map((cells) => `| ${cells.map(pad).join(' | ')} |`).join('\n');
}

function percent(ratio: number): string {
  return `${ratio < 1 ? '−' : '+'}${(Math.abs(ratio - 1) * 100).toFixed(2)}%`;
}

/** Each contender's speed and size on each file, with our ratio to each peer. */
export function jobTable(job: Job, rows: readonly Row[]): string {
  const names = [...new Set(rows.flatMap(({ peers }) => [...peers.keys()]))];
  const sized = rows.some(({ ours }) => ours.size !== undefined);
  const head = ['file', `${OURS} ${job.unit ?? 'MB/s'}`, ...(sized ? ['bytes'] : [])];
  for (const name of names) head.push(name, 'ratio', ...(sized ? ['bytes'] : []));
  const sizeCell = (score?: Score): string[] => (sized ? [score?.size?.toLocaleString('en-US') ?? ''] : []);
  const body = rows.map(({ file, ours, peers }) => [
    file.name,
    number(ours.speed),
    ...sizeCell(ours),
    ...names.flatMap((name) => {
      const peer = peers.get(name);
      const speed = peer ? number(peer.speed) + (peer.recorded ? RECORDED_MARK : '') : '';
      return [speed, peer ? `${number(ours.speed / peer.speed)}×` : '', ...sizeCell(peer)];
    }),
  ]);
  return table(head, body, (column) => column > 0);
}

function describeTarget({ peer = [], speed, size, bytes }: Target): string {
  const names = [peer].flat();
  const rival = names.length > 1 ? `the fastest of ${names.join(', ')}` : names[0];
  const parts = speed === undefined ? [] : [`${number(speed)} × ${rival}`];
  if (size !== undefined) {
    const bound = size === 'smaller' ? size : size === 1 ? 'no larger' : `at most ${number((size - 1) * 100)}% larger`;
    parts.push(speed === undefined ? `${bound} than ${rival}` : bound);
  }
  if (bytes !== undefined) parts.push(`at most ${number(bytes)} bytes`);
  return parts.join(', ');
}

function range(values: readonly number[], show: (value: number) => string): string[] {
  if (!values.length) return [];
  return [[...new Set([Math.min(...values), Math.max(...values)].map(show))].join(' to ')];
}

function describeMeasured(target: Target, rows: readonly Row[]): string {
  const pairs = rows.flatMap((row) => {
    const rival = rivalOf(target, row);
    return rival ? [{ ours: row.ours, rival }] : [];
  });
  const speeds = pairs.map(({ ours, rival }) => ours.speed / rival.speed);
  const sizes = pairs.flatMap(({ ours, rival }) => (ours.size && rival.size ? [ours.size / rival.size] : []));
  const parts = [
    ...(target.speed === undefined ? [] : range(speeds, (ratio) => `${number(ratio)}×`)),
    ...(target.size === undefined ? [] : range(sizes, percent)),
    ...(target.bytes === undefined ? [] : rows.map(({ ours }) => `${number(ours.size ?? NaN)} bytes`)),
  ];
  return parts.join(', ') + (pairs.some(({ rival }) => rival.recorded) ? RECORDED_MARK : '');
}

function describeVerdict(target: Target, rows: readonly Row[]): string {
  const judged = rows.filter((row) => judge(target, row) !== undefined);
  const missed = judged.filter((row) => !judge(target, row)).length;
  if (!judged.length) return 'not measured';
  if (judged.length === 1) return `${missed ? '**missed**' : 'met'} on ${judged[0].file.name}`;
  return missed ? `**missed** on ${missed} of ${judged.length} files` : `met on ${judged.length} files`;
}

function targetLines(job: Job, rows: readonly Row[]): string[][] {
  return (job.targets ?? []).map((target) => {
    const held = rows.filter((row) => applies(target, row));
    const wanted = `${target.kind}: ${describeTarget(target)}`;
    return [job.title, wanted, describeMeasured(target, held), describeVerdict(target, held)];
  });
}

function figureLine(figure: Figure): string[] {
  const { title, value, unit, kind = 'floor', atLeast, atMost } = figure;
  const amount = (of: number): string => number(of) + (unit === '×' ? unit : ` ${unit}`);
  const bounds = [
    ...(atLeast === undefined ? [] : [`at least ${amount(atLeast)}`]),
    ...(atMost === undefined ? [] : [`at most ${amount(atMost)}`]),
  ];
  if (!bounds.length) return [title, '', amount(value), ''];
  return [title, `${kind}: ${bounds.join(', ')}`, amount(value), judgeFigure(figure) ? 'met' : '**missed**'];
}

/** Every floor and goal of a suite, met or missed. Empty when there are none. */
export function targetTable(results: ReadonlyMap<Job, readonly Row[]>, figures: readonly Figure[]): string {
  const body = [...[...results].flatMap(([job, rows]) => targetLines(job, rows)), ...figures.map(figureLine)];
  return body.length ? table(['job', 'target', 'measured', 'result'], body, () => false) : '';
}
