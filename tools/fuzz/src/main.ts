import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { DETECT } from './campaign';
import { caseFromText, caseToText, type Finding } from './case';
import { type Fuzzer, startFuzzer } from './fuzzer';

const USAGE = `Usage: node tools/run.mjs fuzz [OPTIONS] [TARGET...]

A target is a format's id, or detect. The default is all of them.

  --cases N        mutants for each target (default 10000)
  --seed N         the same seed gives the same cases (default 1)
  --seeds FOLDER   more valid files to mutate, besides the packages' fixtures (repeatable)
  --edges          in place of mutants, round trips at the sizes where fields wrap, up to 16 MiB
  --out FOLDER     where findings are saved (default fuzz-findings)
  --replay FILE    run one saved finding, and show its stack`;

const OPTIONS = {
  cases: { type: 'string', default: '10000' },
  seed: { type: 'string', default: '1' },
  seeds: { type: 'string', multiple: true },
  out: { type: 'string', default: 'fuzz-findings' },
  edges: { type: 'boolean' },
  replay: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

function count(name: string, text: string): number {
  if (!Number.isSafeInteger(Number(text)) || Number(text) < 1) throw new Error(`--${name} must be an integer from 1`);
  return Number(text);
}

async function replay(fuzzer: Fuzzer, file: string): Promise<void> {
  const { findings } = await fuzzer.run({ replay: caseFromText(readFileSync(file, 'utf8')) });
  console.log(findings[0]?.message ?? 'no finding');
  if (findings.length) process.exitCode = 1;
}

function save(findings: readonly Finding[], folder: string, name: string): void {
  findings.forEach((finding, i) => {
    const file = join(folder, `${name}-${i}.json`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, caseToText(finding.case));
    console.log(`  ${file}: ${finding.message}`);
    process.exitCode = 1;
  });
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const [cases, seed] = [count('cases', values.cases), count('seed', values.seed)];
  const fuzzer = await startFuzzer({ seedFolders: values.seeds, hangSeconds: values.edges ? 60 : 10 });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => fuzzer.close().then(() => process.exit(1)));
  try {
    if (values.replay) return await replay(fuzzer, values.replay);
    const unknown = positionals.find((target) => !fuzzer.targets.includes(target));
    if (unknown) throw new Error(`there is no target ${unknown}; there are ${fuzzer.targets.join(', ')}`);
    for (const target of positionals.length ? positionals : fuzzer.targets) {
      if (values.edges && target === DETECT) continue;
      const request = values.edges ? { edges: target } : { plan: { target, cases, seed } };
      const { roundTrips, accepted, refused, findings } = await fuzzer.run(request);
      const others = values.edges ? `${refused} inputs refused` : `${accepted + refused} mutants (${refused} refused)`;
      console.log(`${target}: ${roundTrips} round trips, ${others}, ${findings.length} findings`);
      save(findings, values.out, `${target}-${values.edges ? 'edges' : seed}`);
    }
  } finally {
    await fuzzer.close();
  }
}

main().catch((error: Error) => {
  console.error(`fuzz: ${error.message}`);
  process.exitCode = 2;
});
