import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { alreadyExists, writeFileAtomically } from '@x/archive/node/write-file';
import { type Hit, scanInSteps, swapN64InPlace } from '@x/codecs/internal';
import { onlyFile } from '../archives/open';
import { about, Failure, usageError } from '../errors';
import type { Flags } from '../flags';
import type { Gauge } from '../io/gauge';
import { identityOf, identityOfInput } from '../io/identity';
import { nameOf, readWhole, STANDARD, withInput } from '../io/input';
import { isWindowsNull } from '../io/null-device';
import { note, showsProgress, warn, withProgress } from '../io/reporter';
import { cleanUpOnSignals } from '../io/signals';
import { makeFolder, statOf } from '../io/stat';
import { print } from '../io/stdout';
import { allFormats, asCodec, formatById } from '../registry';
import { counted, grouped, table, toJson } from '../text';
import { failureOf } from '../work/findings';
import { limitOf, offsetText } from '../work/rom';

/** The table gives no more of a stream's pointers than this. */
const MAX_LISTED = 4;

async function find(rom: Uint8Array, gauge: Gauge, flags: Flags): Promise<Hit[]> {
  const { step, minSize, pointerBase } = flags;
  const named = flags.formats && (await Promise.all(flags.formats.map(formatById))).map(asCodec);
  const steps = scanInSteps(await allFormats(), rom, {
    formats: named?.map(({ id }) => id),
    step,
    minSize,
    pointerBase,
    maxOutputSize: limitOf(flags, 'scan'),
    onProgress: ({ bytes, totalBytes }) => Object.assign(gauge, { done: bytes, total: totalBytes }),
    onWarning: warn,
  });
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
    // The progress bar is drawn meanwhile.
    await setImmediate();
  }
}

/** Saves each stream, decoded. If any of the names is taken, none is written. */
async function save(operand: string, rom: Uint8Array, hits: Hit[], folder: string, gauge: Gauge, flags: Flags) {
  const { force = false } = flags;
  const pathOf = ({ offset }: Hit): string => join(folder, `${offsetText(offset)}.bin`);
  for (const path of hits.map(pathOf).filter((path) => statOf(path))) {
    if (identityOf(path) === identityOfInput(operand)) {
      throw new Failure('EEXIST', `${path} would replace the input; use -o to put it elsewhere`);
    }
    if (!force) throw alreadyExists(path);
  }
  if (hits.length) makeFolder(folder);
  cleanUpOnSignals();
  for (const hit of hits) {
    const { format, offset, size, plainSize } = hit;
    Object.assign(gauge, { label: pathOf(hit), done: offset });
    const plain = asCodec(await formatById(format)).decode(rom.subarray(offset, offset + size), {
      maxOutputSize: plainSize,
    });
    await writeFileAtomically(pathOf(hit), [plain], { overwrite: force });
  }
}

function asTable(hits: readonly Hit[]): string {
  const rows = hits.map(({ offset, format, size, plainSize, pointers, overrun }) => {
    const listed = pointers.slice(0, MAX_LISTED).map(offsetText);
    if (pointers.length > MAX_LISTED) listed.push(`and ${grouped(pointers.length - MAX_LISTED)} more`);
    if (overrun) listed.push(`(writes ${counted(overrun, 'byte')} past its size)`);
    return [offsetText(offset), grouped(size), grouped(plainSize), format, listed.join(' ')];
  });
  return table([['offset', 'size', 'plain size', 'format', 'pointers'], ...rows], { numeric: 3 });
}

async function scan(given: string, flags: Flags): Promise<Hit[]> {
  const { output, step } = flags;
  if (output === STANDARD) throw usageError('-o must name a folder');
  if (step === 0) throw usageError('--step must be at least 1');
  const operand = onlyFile(given);
  const gauge: Gauge = { label: nameOf(operand), done: 0 };
  return about(nameOf(operand), () =>
    withProgress(showsProgress(flags), gauge, async () => {
      const rom = swapN64InPlace(await withInput(operand, {}, readWhole));
      const hits = await find(rom, gauge, flags);
      if (output !== undefined && !isWindowsNull(output)) await save(operand, rom, hits, output, gauge, flags);
      return hits;
    }),
  );
}

export async function run([file]: string[], flags: Flags): Promise<void> {
  const hits = await scan(file, flags).catch(async (error) => {
    if (flags.json) await print(toJson(failureOf(file, error)));
    throw error;
  });
  if (flags.json) return print(toJson({ file, ok: true, hits }));
  if (hits.length) await print(asTable(hits));
  const saved = hits.length && flags.output !== undefined ? `, saved in ${flags.output}` : '';
  note(flags, `${nameOf(file)}: ${counted(hits.length, 'compressed stream')} found${saved}`);
}
