// Keeps each suite's part of docs/benchmarks.md.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, type } from 'node:os';
import { chart } from './chart';
import type { Row } from './measure';
import type { Figure, Job, Suite } from './suite';
import { jobTable, targetTable } from './tables';

const DOCS = new URL('../../../docs/', import.meta.url);

export interface SuiteResult {
  readonly name: string;
  readonly suite: Suite;
  readonly jobs: Map<Job, Row[]>;
  readonly figures: Figure[];
}

function machine(): string {
  return `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${type()}, Node ${process.versions.node}`;
}

/** `text` with the part called `name` replaced by `content`, or with it added at the end. */
export function replacePart(text: string, name: string, content: string): string {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const part = `${open}\n\n${content}\n\n${close}`;
  const [start, end] = [text.indexOf(open), text.indexOf(close)];
  if (start < 0 && end < 0) return `${text}\n${part}\n`;
  if (start < 0 || end < start) throw new Error(`the document must have ${open} and then ${close}, or neither`);
  return text.slice(0, start) + part + text.slice(end + close.length);
}

export function writePart({ name, suite, jobs, figures }: SuiteResult, command: string): void {
  const picture = chart(suite.title, jobs);
  if (picture) {
    mkdirSync(new URL('charts', DOCS), { recursive: true });
    writeFileSync(new URL(`charts/${name}.svg`, DOCS), picture);
  }
  const measured = [...jobs].filter(([, rows]) => rows.length);
  const tables = measured.flatMap(([job, rows]) => [`### ${job.title} (\`${job.id}\`)`, jobTable(job, rows)]);
  const blocks = [
    `## ${suite.title}`,
    suite.notes,
    `\`${command}\`, on ${machine()}.`,
    picture && `![${suite.title}: size against speed](charts/${name}.svg)`,
    targetTable(jobs, figures),
    ...(tables.length ? ['<details><summary>Each job on each file</summary>', ...tables, '</details>'] : []),
  ];
  const page = new URL('benchmarks.md', DOCS);
  writeFileSync(page, replacePart(readFileSync(page, 'utf8'), name, blocks.filter(Boolean).join('\n\n')));
}
