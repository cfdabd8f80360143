import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { markdown, writeTable } from './document';
import type { Family } from './family';
import { setsIn } from './sets';

const FAMILIES = readdirSync(new URL('families', import.meta.url)).map((name) => name.replace(/\.ts$/, ''));
const CHECKS = ['limits', 'scaling'];
const USAGE = `Usage: node tools/run.mjs bench [OPTIONS] FOLDER
       node tools/run.mjs bench --check ${CHECKS.join('|')}

  --family NAME   only this family (repeatable): ${FAMILIES.join(', ')}
  --seconds N     about how long to measure each job for (default 1.5)
  --write         update the tables in docs/benchmarks.md and README.md

docs/benchmarks.md says what FOLDER holds, and how peers are found.`;

const OPTIONS = {
  family: { type: 'string', multiple: true },
  check: { type: 'string' },
  seconds: { type: 'string', default: '1.5' },
  write: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

async function main(folder: string): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  if (values.check) {
    if (!CHECKS.includes(values.check)) throw new Error(`there is no check ${values.check}\n\n${USAGE}`);
    return (await import(`./checks/${values.check}.ts`)).run(folder);
  }
  const { family: names = FAMILIES } = values;
  const seconds = Number(values.seconds);
  const unknown = names.find((name) => !FAMILIES.includes(name));
  if (unknown) throw new Error(`there is no family ${unknown}\n\n${USAGE}`);
  if (!(seconds >= 0)) throw new Error('--seconds must be a number from 0');
  if (positionals.length !== 1) throw new Error(`give one folder of files to measure\n\n${USAGE}`);
  const sets = setsIn(resolve(process.env.INIT_CWD ?? '.', positionals[0]));
  for (const name of names) {
    try {
      const { family }: { family: Family } = await import(`./families/${name}.ts`);
      const table = await family.measure({ sets, seconds, folder: mkdtempSync(join(folder, name)) });
      console.log(`${name}. ${table.caption}\n\n${markdown(table.rows)}\n`);
      if (values.write) writeTable(name, table);
    } catch (error) {
      console.error(`${name} failed: ${(error as Error).message}\n`);
      process.exitCode = 1;
    }
  }
}

const folder = mkdtempSync(join(tmpdir(), 'xcodec-bench-'));
try {
  await main(folder);
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 2;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
