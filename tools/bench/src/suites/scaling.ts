import { MIB, runApart } from '../apart';
import type { Figure, Probe, Suite } from '../suite';
import { MOST_GROWTH } from './scaling/bounds';
import type { Request, Result, Run } from './scaling/growth';
import { type Subject, subjects } from './scaling/subjects';

/** The packages on the shared LZ77 engine, which promise bounds on their working memory. */
const CONSOLE_FAMILIES = ['yaz0', 'prs', 'lzssNds'];
const MOST_WORKING_MIB = 16;
const MOST_BYTES_A_BYTE = 10;
const MOST_KEPT_MIB = 32;

function sizeFor(family: string): number {
  return CONSOLE_FAMILIES.includes(family) ? 32e6 : 8e6;
}

type Sample = readonly [what: string, value: number];

/** The greatest sample, and any others that are over the bound. */
function worst(title: string, samples: readonly Sample[], unit: string, atMost?: number): Figure[] {
  return [...samples]
    .sort((a, b) => b[1] - a[1])
    .filter(([, value], i) => i === 0 || value > (atMost ?? Infinity))
    .map(([what, value]) => ({ title: `${title}: ${what}`, value, unit, atMost }));
}

function growthProbe(family: string, list: readonly Subject[]): Probe {
  return {
    id: `growth-${family}`,
    run() {
      const request: Request = { subjects: list, size: sizeFor(family) };
      const { runs, kept } = runApart<Result>(new URL('scaling/growth.ts', import.meta.url), request);
      const samples = (field: 'time' | 'timeToRepeat' | 'memory'): Sample[] =>
        runs.map((run: Run) => [run.what, run[field]]);
      const working: Sample[] = [];
      const perByte: Sample[] = [];
      for (const { what, subject, action, large } of runs) {
        if (action !== 'encode' || !CONSOLE_FAMILIES.includes(family)) continue;
        const extra = Math.max(0, large.peak - large.output);
        if (subject.options.level === 'max') perByte.push([what, extra / large.input]);
        else if (subject.options.level) working.push([what, extra / MIB]);
      }
      return [
        ...worst('time', samples('time'), '×', MOST_GROWTH),
        ...worst('time against a repeat', samples('timeToRepeat'), '×'),
        ...worst('memory', samples('memory'), '×', MOST_GROWTH),
        ...worst('working memory', working, 'MiB', MOST_WORKING_MIB),
        ...worst('working memory', perByte, 'bytes a byte', MOST_BYTES_A_BYTE),
        { title: `kept between calls: ${family}`, value: kept / MIB, unit: 'MiB', atMost: MOST_KEPT_MIB },
      ];
    },
  };
}

export const suite: Suite = {
  title: 'Growth of time and memory',
  standalone: true,
  notes: `Every level, algorithm and preset of every codec encodes and decodes zeros, a two-byte pattern and noise:
32 MB for the Yaz0, PRS and GBA/DS packages, and 8 MB for the others. _Time_ and _memory_ are the cost of all of it over
the cost of a tenth; memory is the peak, with input and output. _Working memory_ is what an encoder takes beyond those.
Each package's worst case is shown, and any other that is still over its bound at the third try.

Both calls are timed as the first of their size, after a warm-up on a hundredth, so both pay for mapping their memory.
_Time against a repeat_ compares with the small call made again. That can be much higher, by a step and not by a slope:
the repeat finds its working memory mapped, while a package keeps no more than 32 MiB of a large call's.`,
  probes: [...subjects()].map(([family, list]) => growthProbe(family, list)),
};
