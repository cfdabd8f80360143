import fs from 'node:fs';
import { resolve } from 'node:path';
import type { ArchiveFormat } from '@x/archive';
import { addFolder, packInto } from '@x/archive/node';
import { alreadyExists } from '@x/archive/node/write-file';
import { openOperand } from '../archives';
import { about, usageError } from '../errors';
import type { Flags } from '../flags';
import { withArchiveProgress } from '../io/archive-progress';
import { STANDARD } from '../io/input';
import { note } from '../io/reporter';
import { cleanUpOnSignals } from '../io/signals';
import { binaryRefusal, printData } from '../io/stdout';
import { isTerminal } from '../io/terminal';
import { statOf } from '../io/walk';
import { optionsFor } from '../options';
import { formatForName } from '../recognise';
import { asArchive, formatById } from '../registry';
import { counted } from '../text';

interface Recipe {
  format: ArchiveFormat;
  /** The options of the original. */
  inherited?: object;
}

async function recipeOf(flags: Flags): Promise<Recipe> {
  if (flags.like !== undefined) {
    // `-O` is meant for the new archive; only the key is for both.
    const original = await openOperand(flags.like, { format: flags.format, key: flags.key, iv: flags.iv });
    await original.close();
    return { format: asArchive(await formatById(original.format)), inherited: original.options };
  }
  // A patch has a number after its extension.
  const name = flags.output?.replace(/\.\d{3}$/, '');
  const format = flags.format === undefined ? name && (await formatForName(name)) : await formatById(flags.format);
  if (!format)
    throw usageError('expected a format: pass -o with an extension such as .pfs, -f FORMAT, or --like ORIGINAL');
  return { format: asArchive(format) };
}

export async function run([folder]: string[], flags: Flags): Promise<void> {
  const { format, inherited } = await recipeOf(flags);
  const onWarning = (message: string): void => note({}, `xcodec: warning: ${message}`);
  const builder = format.create({
    ...inherited,
    ...optionsFor(format, 'encode', flags),
    ...('onWarning' in format.options.encode && { onWarning }),
  });
  if (!fs.statSync(folder).isDirectory()) throw usageError(`${folder} is a file; pack takes a folder`);
  const beside = /(^|[\\/])\.{1,2}[\\/]*$/.test(folder) ? resolve(folder) : folder.replace(/[\\/]+$/, '');
  const output = flags.stdout ? STANDARD : (flags.output ?? beside + format.extensions[0]);
  if (output === STANDARD && isTerminal(1) && !flags.force) throw binaryRefusal();
  if (output !== STANDARD && statOf(output)?.isFile() && !flags.force) throw alreadyExists(output);
  await about(folder, () =>
    withArchiveProgress(flags, async (onProgress) => {
      if (output === STANDARD) {
        await addFolder(builder, folder);
        return printData(builder.stream({ onProgress }), true);
      }
      cleanUpOnSignals();
      await packInto(builder, folder, output, { overwrite: flags.force ?? false, onProgress });
    }),
  );
  if (output === STANDARD) return;
  const sizes = `${counted(builder.size, 'file')}, ${counted(statOf(output)?.size ?? 0, 'byte')}`;
  note(flags, `${folder} -> ${output}: ${format.id}, ${sizes}`);
}
