// Writes the tables of docs/benchmarks.md, and copies the README's rows from them.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, type } from 'node:os';
import type { Table } from './family';

const PAGE = new URL('../../../docs/benchmarks.md', import.meta.url);
const README = new URL('../../../README.md', import.meta.url);

/** The rows that the README shows: each one's job and peer. */
const HEADLINES = [
  ['Yaz0 decode', 'szs'],
  ['Yaz0 `default`', 'oead'],
  ['PRS decode', 'prs-rs'],
  ['PRS `default`', 'prs-rs'],
  ['LZ4 block decode', 'liblz4'],
  ['LZ4 block, level 1', 'liblz4'],
  ['LZ4 block, level 9', 'liblz4'],
];

export function markdown([headings, ...rows]: readonly string[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** `text` with what stands between the two marks called `name` replaced by `content`. */
export function replacePart(text: string, name: string, content: string): string {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [text.indexOf(open), text.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`the document must have ${open} and then ${close}`);
  return `${text.slice(0, start)}${open}\n${content}\n${text.slice(end)}`;
}

/** The README's table, from the text of the page. */
export function headlinesOf(page: string): string {
  const rows = page.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
  const chosen = HEADLINES.flatMap(([job, peer]) => rows.filter((cells) => cells[1] === job && cells[4] === peer));
  return markdown([
    ['job', 'output buffers', 'MB/s', 'speed', 'size'],
    ...chosen.map(([, job, buffers, speed, peer, ratio, , , size]) => [job, buffers, speed, `${ratio} ${peer}`, size]),
  ]);
}

export function writeTable(name: string, { caption, rows }: Table): void {
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${type()}, Node ${process.versions.node}`;
  const page = replacePart(readFileSync(PAGE, 'utf8'), name, `${caption} ${machine}.\n\n${markdown(rows)}`);
  writeFileSync(PAGE, page);
  writeFileSync(README, replacePart(readFileSync(README, 'utf8'), 'speed', headlinesOf(page)));
}
