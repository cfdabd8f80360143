import { MIB, runApart } from '../apart';
import { warmHeap } from '../heap';
import type { Figure, Probe, Suite } from '../suite';
import { FACTOR, MOST_GROWTH } from './scaling/bounds';
import type { Request, Result } from './scaling/memory';
import { type Subject, subjects, TEXTURES, titleOf } from './scaling/subjects';
import { timeGrowth } from './scaling/time';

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

/** The worst growth at the usual size, and of the cases that pass the bound there, the worst at ten times that size. */
function growthFigures(title: string, usual: readonly Sample[], larger: readonly Sample[]): Figure[] {
  const over = usual.filter(([, value]) => value > MOST_GROWTH).length;
  return [
    worst(`${title}, ${over} of ${usual.length} over`, usual, '×', MOST_GROWTH)[0],
    ...worst(`${title}, those at ten times the size`, larger, '×', MOST_GROWTH),
  ];
}

function timeProbe(family: string, list: readonly Subject[]): Probe {
  return {
    id: `time-${family}`,
    run() {
      warmHeap();
      const user: Sample[] = [];
      const total: Sample[] = [];
      const larger: Sample[] = [];
      for (const [texture, make] of Object.entries(TEXTURES)) {
        const plain = make(sizeFor(family));
        for (const subject of list) {
          let next: ReturnType<typeof timeGrowth>;
          for (const [action, cost] of Object.entries(timeGrowth(subject, plain) ?? {})) {
            const what = `${titleOf(subject)}, ${action}, ${texture}`;
            user.push([what, cost.user]);
            total.push([what, cost.total]);
            if (cost.user <= MOST_GROWTH) continue;
            next ??= timeGrowth(subject, make(plain.length * FACTOR));
            if (next) larger.push([what, next[action as keyof typeof next].user]);
          }
        }
      }
      return [...growthFigures('time', user, larger), ...worst('time with page faults', total, '×')];
    },
  };
}

function memoryProbe(family: string, list: readonly Subject[]): Probe {
  return {
    id: `memory-${family}`,
    run() {
      const request: Request = { subjects: list, size: sizeFor(family) };
      const { runs, kept } = runApart<Result>(new URL('scaling/memory.ts', import.meta.url), request);
      const growth: Sample[] = [];
      const larger: Sample[] = [];
      const working: Sample[] = [];
      const perByte: Sample[] = [];
      for (const { subject, texture, action, growth: ratio, largerGrowth, large } of runs) {
        const what = `${titleOf(subject)}, ${action}, ${texture}`;
        growth.push([what, ratio]);
        if (largerGrowth) larger.push([what, largerGrowth]);
        if (action !== 'encode' || !CONSOLE_FAMILIES.includes(family)) continue;
        const extra = Math.max(0, large.peak - large.output);
        if (subject.options.level === 'max') perByte.push([what, extra / large.input]);
        else if (subject.options.level) working.push([what, extra / MIB]);
      }
      return [
        ...growthFigures('memory', growth, larger),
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
Each package's worst case is shown. A case that is still over the bound at the third try is measured again at ten times
the size. That tells a slope, which would be over there too, from a step: a cache or a window that the small call fits
in, or working memory that its package keeps while the large call maps its own.

_Time_ is processor time in user mode, which on a virtual machine includes part of the cost of page faults.`,
  probes: [...subjects()].flatMap(([family, list]) => [timeProbe(family, list), memoryProbe(family, list)]),
};
