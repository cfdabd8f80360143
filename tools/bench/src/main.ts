import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { parseCommands } from './commands';
import { type SuiteResult, writePart } from './document';
import { readInputs } from './files';
import { yardstick } from './lz4-tool';
import { measureJob, measureProbe, type Settings } from './measure';
import { inMeasuringProcess } from './processes';
import type { Suite } from './suite';
import { jobTable, number, targetTable } from './tables';

const SUITES = readdirSync(new URL('suites', import.meta.url)).flatMap((name) => /^(.+)\.ts$/.exec(name)?.[1] ?? []);
const DEFAULT_SECONDS = '0.1';
const USAGE = `Usage: npm run bench -- [OPTIONS] FILE_OR_FOLDER...

  --suite NAME     only this suite (repeatable): ${SUITES.join(', ')}
  --job PATTERN    only the jobs and probes whose id matches this regular expression
  --peer LINE      an outside command, as JOB:NAME=COMMAND (repeatable)
  --peers FILE     a file of such lines
  --seconds N      time for each contender on each file (default ${DEFAULT_SECONDS})
  --write          update each suite's part of docs/benchmarks.md, and its chart
  --list           list the jobs and probes

A command reads the file {in} and writes the file {out}. If it prints a line seconds=N, that is its time, and it may
repeat its work for {seconds}. Otherwise the whole process is timed.`;

const OPTIONS = {
  suite: { type: 'string', multiple: true },
  job: { type: 'string' },
  peer: { type: 'string', multiple: true },
  peers: { type: 'string' },
  seconds: { type: 'string', default: DEFAULT_SECONDS },
  write: { type: 'boolean' },
  list: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Reports a failure and lets the run go on. Returns whether `work` succeeded. */
async function attempt(what: string, work: () => Promise<void>): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    console.error(`FAILED ${what}: ${(error as Error).message}\n`);
    process.exitCode = 1;
    return false;
  }
}

/** Prints as it goes. `undefined` if anything failed. */
async function runSuite(
  name: string,
  suite: Suite,
  filter: RegExp,
  settings: Settings,
): Promise<SuiteResult | undefined> {
  const result: SuiteResult = { name, suite, jobs: new Map(), figures: [] };
  let whole = true;
  for (const item of [...(suite.jobs ?? []), ...(suite.probes ?? [])].filter(({ id }) => filter.test(id))) {
    const done = await attempt(item.id, async () => {
      if ('run' in item) {
        const figures = await measureProbe(item, settings);
        result.figures.push(...figures);
        for (const { title, value, unit } of figures) console.log(`${title}: ${number(value)} ${unit}`);
        return;
      }
      const rows = await measureJob(item, settings);
      result.jobs.set(item, rows);
      if (rows.length) console.log(`${item.title} (${item.id})\n${jobTable(item, rows)}\n`);
    });
    whole &&= done;
  }
  const targets = targetTable(result.jobs, result.figures);
  if (targets) console.log(`\n${suite.title}\n${targets}\n`);
  return whole ? result : undefined;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const names = values.suite ?? SUITES;
  const seconds = Number(values.seconds);
  const unknown = names.find((name) => !SUITES.includes(name));
  if (unknown) throw new Error(`there is no suite ${unknown}; there are ${SUITES.join(', ')}`);
  if (!(seconds > 0)) throw new Error('--seconds must be a number above 0');
  if (values.write && values.job) throw new Error('--write needs whole suites, so it cannot go with --job');

  const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
  const files = positionals.map(fromCaller).flatMap(readInputs);
  if (!files.length && !values.list && !values.suite) throw new Error(`no files to measure\n\n${USAGE}`);
  const lines = values.peers ? readFileSync(fromCaller(values.peers), 'utf8').split('\n') : [];
  let scale: Promise<number | undefined> | undefined;
  const settings: Settings = {
    files,
    seconds,
    commands: parseCommands([...lines, ...(values.peer ?? [])]),
    scale: ({ path }) => (scale ??= yardstick(path)),
  };
  // The page names files without their folders, which mean nothing on another machine.
  const shown = [
    ...(values.seconds === DEFAULT_SECONDS ? [] : [`--seconds ${seconds}`]),
    ...(Object.keys(settings.commands).length ? ['--peers peers.txt'] : []),
    ...positionals.map((path) => basename(path)),
  ].join(' ');

  const filter = new RegExp(values.job ?? '');
  for (const name of names) {
    await attempt(name, async () => {
      const { suite } = (await import(`./suites/${name}.ts`)) as { suite: Suite };
      const ids = [...(suite.jobs ?? []), ...(suite.probes ?? [])].map(({ id }) => id);
      if (values.list) return console.log(`${name}: ${ids.join(' ')}`);
      if (suite.standalone && !values.suite) return;
      if (!suite.standalone && !files.length) throw new Error('no files to measure');
      const result = await runSuite(name, suite, filter, settings);
      if (result && values.write)
        writePart(result, `npm run bench -- --suite ${name}${suite.standalone ? '' : ` ${shown}`}`);
    });
  }
}

inMeasuringProcess(main).catch((error: Error) => {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
});
