// Runs every level, algorithm and preset of every codec on the data that is hardest on it. It prints each package's
// worst growth of time and memory for ten times the input, and fails if one takes more memory than docs/limits.md says.
import { MIB, runApart } from './apart';
import type { Request, Result } from './scaling/memory';
import { type Subject, subjects, TEXTURES, titleOf } from './scaling/subjects';
import { timeGrowth } from './scaling/time';

/** The packages on the shared LZ77 engine, which promise bounds on their working memory. */
const CONSOLE_FAMILIES = ['yaz0', 'prs', 'lzssNds'];
const MOST_WORKING_MIB = 16;
const MOST_BYTES_A_BYTE = 10;
const MOST_KEPT_MIB = 32;

type Sample = readonly [what: string, value: number];

function printWorst(title: string, samples: readonly Sample[], promised = Infinity): void {
  if (!samples.length) return;
  const [what, value] = samples.reduce((a, b) => (b[1] > a[1] ? b : a));
  console.log(
    `${title}: ${value.toFixed(1)} (${what})${value > promised ? `, MORE THAN THE ${promised} PROMISED` : ''}`,
  );
  if (value > promised) process.exitCode = 1;
}

function timeSamples(list: readonly Subject[], size: number): Sample[] {
  return Object.entries(TEXTURES).flatMap(([texture, make]) => {
    const plain = make(size);
    return list.flatMap((subject) =>
      Object.entries(timeGrowth(subject, plain) ?? {}).map(
        ([action, growth]): Sample => [`${titleOf(subject)}, ${action}, ${texture}`, growth],
      ),
    );
  });
}

export function run(): void {
  for (const [family, list] of subjects()) {
    const isConsole = CONSOLE_FAMILIES.includes(family);
    const request: Request = { subjects: list, size: isConsole ? 32e6 : 8e6 };
    printWorst('growth of time', timeSamples(list, request.size));
    const { runs, kept } = runApart<Result>(new URL('scaling/memory.ts', import.meta.url), request);
    const growth: Sample[] = [];
    const working: Sample[] = [];
    const perByte: Sample[] = [];
    for (const { subject, texture, action, growth: ratio, large } of runs) {
      const what = `${titleOf(subject)}, ${action}, ${texture}`;
      growth.push([what, ratio]);
      if (action !== 'encode' || !isConsole) continue;
      const extra = Math.max(0, large.peak - large.output);
      if (subject.options.level === 'max') perByte.push([what, extra / large.input]);
      else if (subject.options.level) working.push([what, extra / MIB]);
    }
    printWorst('growth of memory', growth);
    printWorst('working memory in MiB', working, MOST_WORKING_MIB);
    printWorst('working memory for each byte', perByte, MOST_BYTES_A_BYTE);
    printWorst('MiB kept between calls', [[family, kept / MIB]], MOST_KEPT_MIB);
  }
}
