import { writeFileAtomically } from '@x/archive/node/write-file';
import { insertWith } from '@x/codecs/internal';
import { onlyFile } from '../archives/open';
import { checkOutput } from '../archives/write';
import { about, usageError } from '../errors';
import type { Flags } from '../flags';
import { identityOf, identityOfInput } from '../io/identity';
import { nameOf, readWhole, STANDARD, withInput } from '../io/input';
import { isWindowsNull } from '../io/null-device';
import { note, warn } from '../io/reporter';
import { cleanUpOnSignals } from '../io/signals';
import { statOf } from '../io/stat';
import { printData } from '../io/stdout';
import { allFormats, asCodec, formatById } from '../registry';
import { counted, grouped } from '../text';
import { limitOf, offsetText } from '../work/rom';

/** As in `put`: without `-o`, `--force` changes the ROM itself. */
function outputOf(rom: string, file: string, flags: Flags): string {
  const output = flags.stdout ? STANDARD : (flags.output ?? (flags.force || rom === STANDARD ? rom : undefined));
  if (output === undefined) throw usageError(`expected -o FILE for the result, or --force to change ${rom} itself`);
  if (output !== STANDARD && statOf(output) && identityOf(output) === identityOfInput(file)) {
    throw usageError(`the result would replace ${nameOf(file)}; use -o to put it elsewhere`);
  }
  checkOutput(output, flags);
  return output;
}

async function write(output: string, bytes: Uint8Array, rom: string, { force = false }: Flags): Promise<void> {
  if (output === STANDARD) return printData([bytes], true);
  if (isWindowsNull(output)) return;
  const stats = rom === STANDARD ? undefined : statOf(rom);
  cleanUpOnSignals();
  await writeFileAtomically(output, [bytes], { overwrite: force, mode: stats && (stats.mode & 0o777) | 0o600 });
}

export async function run(operands: string[], flags: Flags): Promise<void> {
  const [rom, file] = operands.map(onlyFile);
  if (rom === STANDARD && file === STANDARD) throw usageError('standard input can be read only once');
  const { offset = 0, moveTo, pointerBase, allowLarger } = flags;
  const output = outputOf(rom, file, flags);
  const format = flags.format === undefined ? undefined : asCodec(await formatById(flags.format)).id;
  const options = {
    format,
    moveTo,
    pointerBase,
    allowLarger,
    maxOutputSize: limitOf(flags, 'insert'),
    onWarning: warn,
  };
  const content = await about(nameOf(file), () => withInput(file, {}, readWhole));
  const result = await about(nameOf(rom), async () => {
    const insertion = insertWith(await allFormats(), await withInput(rom, {}, readWhole), offset, content, options);
    await write(output, insertion.bytes, rom, flags);
    return insertion;
  });
  if (output === STANDARD) return;
  const { size, room, pointers } = result;
  const place = `${result.format} at ${offsetText(result.offset)}`;
  const sizes = pointers.length ? counted(size, 'byte') : `${grouped(size)} of ${counted(room, 'byte')} used`;
  note(flags, `${nameOf(rom)} -> ${output}: ${place}, ${result.isChanged ? sizes : 'unchanged'}`);
  for (const at of pointers) note(flags, `  changed the pointer at ${offsetText(at)}`);
}
