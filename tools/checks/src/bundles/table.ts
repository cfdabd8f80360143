// The table of sizes in docs/bundles.md.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@x/packaging/packages';

const PAGE = join(ROOT, 'docs/bundles.md');
const TABLE = /(?<=<!-- sizes -->\n)[\s\S]*(?=<!-- end of sizes -->)/;
/** How far a printed size may be from the true one, so that not every small change has to renew the table. */
const TOLERANCE = 0.1;

export interface Row {
  specifier: string;
  names: string;
  /** In bytes. */
  size: number;
  /** In KB. */
  budget: number;
}

const headOf = ({ specifier, names }: Row): string =>
  `| \`${specifier}\` | ${names === '*' ? 'everything' : `\`${names}\``} |`;

export function writeTable(rows: Row[]): void {
  const lines = rows.map((row) => `${headOf(row)} ${(row.size / 1024).toFixed(1)} | ${row.budget} |`);
  const table = ['| package | import | KB | budget |', '| --- | --- | ---: | ---: |', ...lines, ''].join('\n');
  writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(TABLE, table));
}

export function checkTable(rows: Row[]): void {
  const lines = TABLE.exec(readFileSync(PAGE, 'utf8'))?.[0].trim().replace(/ +/g, ' ').split('\n').slice(2) ?? [];
  const stale = rows.filter((row) => {
    const [size, budget] =
      lines
        .find((line) => line.startsWith(headOf(row)))
        ?.split('|')
        .slice(3)
        .map(Number) ?? [];
    return !(budget === row.budget && Math.abs(size * 1024 - row.size) <= row.size * TOLERANCE);
  });
  const advice = 'run `node tools/run.mjs check bundles --write`';
  assert(stale.length === 0 && lines.length === rows.length, `${advice}\n${stale.map(headOf).join('\n')}`);
}
