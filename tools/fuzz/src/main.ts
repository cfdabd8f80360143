import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { caseFromText, caseToText } from './case';
import { type Fuzzer, startFuzzer } from './fuzzer';

const USAGE = `Usage: npm run fuzz -- [OPTIONS] [TARGET...]

A target is a format's id, or detect. The default is all of them.

  --cases N        mutants for each target (default 10000)
  --seed N         the same seed gives the same cases (default 1)
  --seeds FOLDER   more valid files to mutate, besides the packages' fixtures (repeatable)
  --out FOLDER     where findings are saved (default fuzz-findings)
  --replay FILE    run one saved finding, and show its stack`;

const OPTIONS = {
  cases: { type: 'string', default: '10000' },
  seed: { type: 'string', default: '1' },
  seeds: { type: 'string', multiple: true },
  out: { type: 'string', default: 'fuzz-findings' },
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

async function fuzz(fuzzer: Fuzzer, target: string, cases: number, seed: number, out: string): Promise<void> {
  const { roundTrips, accepted, refused, findings } = await fuzzer.run({ plan: { target, cases, seed } });
  const counts = `${accepted + refused} mutants (${accepted} accepted, ${refused} refused), ${roundTrips} round trips`;
  console.log(`${target}: ${counts}, ${findings.length} findings`);
  findings.forEach((finding, i) => {
    const file = join(out, `${target}-${seed}-${i}.json`);
    mkdirSync(out, { recursive: true });
    writeFileSync(file, caseToText(finding.case));
    console.log(`  ${file}: ${finding.message}`);
    process.exitCode = 1;
  });
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const [cases, seed] = [count('cases', values.cases), count('seed', values.seed)];
  const fuzzer = await startFuzzer({ seedFolders: values.seeds });
  try {
    if (values.replay) return await replay(fuzzer, values.replay);
    const unknown = positionals.find((target) => !fuzzer.targets.includes(target));
    if (unknown) throw new Error(`there is no target ${unknown}; there are ${fuzzer.targets.join(', ')}`);
    for (const target of positionals.length ? positionals : fuzzer.targets) {
      await fuzz(fuzzer, target, cases, seed, values.out);
    }
  } finally {
    await fuzzer.close();
  }
}

main().catch((error: Error) => {
  console.error(`fuzz: ${error.message}`);
  process.exitCode = 2;
});
