import fs from 'node:fs';
import { resolve } from 'node:path';
import type { Archive, ArchiveBuilder, ArchiveFormat } from '@x/archive';
import { addFolder, packInto } from '@x/archive/node';
import { alreadyExists } from '@x/archive/node/write-file';
import { openOperand } from '../archives';
import { about, blameData, usageError } from '../errors';
import type { Flags } from '../flags';
import { withArchiveProgress } from '../io/archive-progress';
import { identityOf, identityOfStream } from '../io/identity';
import { STANDARD } from '../io/input';
import { note } from '../io/reporter';
import { cleanUpOnSignals } from '../io/signals';
import { binaryRefusal, printData } from '../io/stdout';
import { isTerminal } from '../io/terminal';
import { statOf } from '../io/walk';
import { optionsFor } from '../options';
import { asArchive, formatById, formatForName } from '../registry';
import { counted } from '../text';

async function formatOf(flags: Flags, original: Archive | undefined): Promise<ArchiveFormat> {
  if (original) return asArchive(await formatById(original.format));
  // A patch has a number after its extension.
  const name = flags.output?.replace(/\.\d{3}$/, '');
  const format =
    flags.format === undefined ? name && (await formatForName(name, 'archive')) : await formatById(flags.format);
  if (!format)
    throw usageError('expected a format: pass -o with an extension such as .pfs, -f FORMAT, or --like ORIGINAL');
  return asArchive(format);
}

/** A builder with no entries, which inherits all else from `original`. */
function emptyBuilder(format: ArchiveFormat, flags: Flags, original: Archive | undefined): ArchiveBuilder {
  // `from` refuses a repeated path, lest an entry be dropped unnoticed. Here all are dropped.
  const from = original && {
    ...original,
    entries: original.entries.filter((entry) => original.get(entry.path) === entry),
  };
  const onWarning = (message: string): void => note({}, `xcodec: warning: ${message}`);
  const builder = format.create({
    from,
    ...optionsFor(format, 'encode', flags),
    ...('onWarning' in format.options.encode && { onWarning }),
  });
  builder.clear();
  return builder;
}

async function pack(folder: string, flags: Flags, original: Archive | undefined): Promise<void> {
  const format = await formatOf(flags, original);
  const builder = emptyBuilder(format, flags, original);
  if (!fs.statSync(folder).isDirectory()) throw usageError(`${folder} is a file; pack takes a folder`);
  const beside = /(^|[\\/])\.{1,2}[\\/]*$/.test(folder) ? resolve(folder) : folder.replace(/[\\/]+$/, '');
  const output = flags.stdout ? STANDARD : (flags.output ?? beside + format.extensions[0]);
  if (output === STANDARD && isTerminal(1) && !flags.force) throw binaryRefusal();
  if (output !== STANDARD && statOf(output)?.isFile() && !flags.force) throw alreadyExists(output);
  await about(folder, () =>
    withArchiveProgress(flags, async (onProgress) => {
      if (output === STANDARD) {
        const stdout = identityOfStream(1);
        await addFolder(builder, folder, { filter: (_, file) => !stdout || identityOf(file) !== stdout });
        return printData(builder.stream({ onProgress }), true);
      }
      cleanUpOnSignals();
      await packInto(builder, folder, output, { overwrite: flags.force ?? false, onProgress });
    }),
  ).catch((error) => {
    // The options have been accepted, so what is refused now is in the folder.
    throw blameData(error);
  });
  if (output === STANDARD) return;
  const sizes = `${counted(builder.size, 'file')}, ${counted(statOf(output)?.size ?? 0, 'byte')}`;
  note(flags, `${folder} -> ${output}: ${format.id}, ${sizes}`);
}

export async function run([folder]: string[], flags: Flags): Promise<void> {
  const { like, format, key, iv } = flags;
  // `-O` is meant for the new archive; only the key is for both.
  const original = like === undefined ? undefined : await openOperand(like, { format, key, iv });
  try {
    await pack(folder, flags, original);
  } finally {
    // Not before: a format may look at the original's contents when it writes.
    await original?.close();
  }
}
