import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as meg from '@x/meg/node';
import * as pf8 from '@x/pf8/node';
import { runCommand } from '../commands';
import type { Figure, Probe, ProbeContext, Suite } from '../suite';
import { now } from '../timing';
import { type Action, runOurs, timeFirstOpening, type Variant } from './archives/process';
import { hashTree, writeTree } from './archives/tree';

const IS_LARGE = process.env.XCODEC_BENCH_LARGE === '1';
const ROUNDS = 3;
const ACTIONS: readonly Action[] = ['pack', 'extract'];
const LIBRARIES = { meg, pf8 };

const VARIANTS: readonly (Variant & { timesCopy: number })[] = [
  { title: 'pf8', format: 'pf8', options: {}, timesCopy: 2 },
  { title: 'MEG', format: 'meg', options: {}, timesCopy: 2 },
  { title: 'Encrypted MEG', format: 'meg', options: { key: '01'.repeat(16), iv: '02'.repeat(16) }, timesCopy: 3 },
];

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

/** A tree to pack, and the places for its archive and for what is extracted. */
function prepareTrial(
  folder: string,
  size: number,
): { paths: Record<Action, [string, string]>; check(title: string): void } {
  const [tree, archive, copy] = ['tree', 'root.pfs', 'copy'].map((name) => join(folder, name));
  writeTree(tree, size, 2);
  const expected = hashTree(tree);
  return {
    paths: { pack: [tree, archive], extract: [archive, copy] },
    check(title) {
      if (hashTree(copy) !== expected) throw new Error(`${title} did not give the files back`);
    },
  };
}

function measureSpeed({ folder, commands }: ProbeContext): Figure[] {
  const { paths, check } = prepareTrial(folder, 1e9);
  const [tree, archive] = paths.pack;
  const copy = paths.extract[1];
  const best: Record<string, number> = {};
  const record = (name: string, seconds: number): void => {
    best[name] = Math.min(best[name] ?? Infinity, seconds);
  };
  const contenders = new Map<string, (action: Action, input: string, output: string) => number>(
    VARIANTS.map((variant) => [variant.title, (...job) => runOurs(variant, ...job).seconds]),
  );
  if (ACTIONS.every((action) => commands[`pfs-rs ${action}`])) {
    contenders.set('pfs-rs', (action, input, out) => runCommand(commands[`pfs-rs ${action}`], { in: input, out }));
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const [title, run] of contenders) {
      for (const action of ACTIONS) {
        // Copying before every run also has each write into pages just freed. In a virtual machine, others cost more.
        record('cp', runCommand('cp -r {in} {out}', { in: tree, out: copy }));
        remove(copy);
        record(`${title} ${action}`, run(action, ...paths[action]));
      }
      if (!round) check(title);
      remove(copy);
      remove(archive);
    }
  }
  const figures: Figure[] = [{ title: '`cp -r`, 1 GB', value: best.cp, unit: 's' }];
  for (const { title, format, timesCopy } of VARIANTS) {
    for (const action of ACTIONS) {
      const seconds = best[`${title} ${action}`];
      const row = `${title} ${action}, 1 GB`;
      figures.push({ title: `${row}: time`, value: seconds / best.cp, unit: '× `cp -r`', atMost: timesCopy });
      const peer = format === 'pf8' && best[`pfs-rs ${action}`];
      if (peer) figures.push({ title: `${row}: speed`, value: peer / seconds, unit: '× pfs-rs', atLeast: 1 });
    }
  }
  return figures;
}

function measureMemory({ folder }: ProbeContext): Figure[] {
  const { paths, check } = prepareTrial(folder, 3e9);
  return VARIANTS.flatMap((variant) => {
    const figures = ACTIONS.map((action) => {
      const value = runOurs(variant, action, ...paths[action]).memory / 1e6;
      return { title: `${variant.title} ${action}, 3 GB: resident memory`, value, unit: 'MB', atMost: 150 };
    });
    check(variant.title);
    for (const action of ACTIONS) remove(paths[action][1]);
    return figures;
  });
}

function archiveOf(format: 'meg' | 'pf8', count: number): Promise<Uint8Array> {
  const builder = LIBRARIES[format].createArchive();
  const content = new Uint8Array(1);
  for (let i = 0; i < count; i++) builder.set(`data/folder${i % 100}/file${i}.bin`, content);
  return builder.bytes();
}

/**
 * In a new process, as a script opens an archive, and in a warm one. There, ten small archives are timed against one
 * large, and all are kept until the clock stops: one small archive would be gone before the garbage collector met it.
 */
async function measureOpening({ folder }: ProbeContext): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const format of ['meg', 'pf8'] as const) {
    const small = await archiveOf(format, 10_000);
    const batches = [Array<Uint8Array>(10).fill(small), [await archiveOf(format, 100_000)]];
    const best = [Infinity, Infinity];
    for (let round = 0; round < 5 * ROUNDS; round++) {
      for (const [i, batch] of batches.entries()) {
        const opened: unknown[] = [];
        const start = now();
        for (const bytes of batch) opened.push(await LIBRARIES[format].openArchive(bytes));
        best[i] = Math.min(best[i], (now() - start) / opened.length);
      }
    }
    const first = batches.map(([bytes]) => {
      const file = join(folder, 'archive');
      writeFileSync(file, bytes);
      return Math.min(...Array.from({ length: ROUNDS }, () => timeFirstOpening(format, file)));
    });
    for (const [state, [few, many]] of Object.entries({ 'first call': first, warm: best })) {
      const title = `${format}: opening 100,000 entries, ${state}`;
      figures.push({ title, value: many * 1000, unit: 'ms' });
      figures.push({ title, value: many / few, unit: '× the time of 10,000', atMost: 12 });
    }
  }
  return figures;
}

const LARGE_PROBES: Probe[] = [
  { id: 'pf8', run: measureSpeed },
  { id: 'archive-memory', run: measureMemory },
];

export const suite: Suite = {
  title: 'Archives',
  notes:
    'The 1 GB and 3 GB trials run only with `XCODEC_BENCH_LARGE=1`, and need 10 GB free in the temporary folder. Each ' +
    'times a whole process on files of mixed sizes in the page cache (about 4,000 files a GB), takes the best ' +
    `of ${ROUNDS} turns (for \`cp -r\`, of one before every other run), and checks what comes back. The probe \`pf8\` covers MEG too, and takes the commands ` +
    '`pfs-rs pack` and `pfs-rs extract`.',
  probes: [{ id: 'archive-open', run: measureOpening }, ...(IS_LARGE ? LARGE_PROBES : [])],
};
