import fs from 'node:fs';
import { basename, resolve } from 'node:path';
import type { ArchiveBuilder, ArchiveFormat } from '@x/archive';
import { addFolder } from '@x/archive/node';
import { sameFileAs } from '@x/archive/node/pack';
import { extensionOf, type LayeredArchive } from '@x/codecs/internal';
import { onlyFile } from '../archives/open';
import {
  baseOfPatch,
  checkNotDeep,
  checkNotEmptying,
  warnOfMissingWrapper,
  warnOfOtherEncoding,
  warnOfStrangeTop,
} from '../archives/pack-checks';
import { excluderOf } from '../archives/select';
import { checkOutput, finishEdit, openOriginal, startEdit } from '../archives/write';
import { about, blameData, usageError } from '../errors';
import type { Flags } from '../flags';
import { identityOf, identityOfStream } from '../io/identity';
import { STANDARD } from '../io/input';
import { note } from '../io/reporter';
import { archiveFormats, asArchive, formatById } from '../registry';
import { counted } from '../text';

async function formatOf(flags: Flags, original: LayeredArchive | undefined): Promise<ArchiveFormat> {
  const id = original?.format ?? flags.format;
  if (id !== undefined) return asArchive(await formatById(id));
  const { output = '' } = flags;
  const named = (await archiveFormats()).filter((format) => extensionOf(format, baseOfPatch(output) ?? output));
  if (named.length === 1) return named[0];
  const choices = named.map((format) => `-f ${format.id}`).join(', ');
  if (choices) throw usageError(`several formats have the extension of ${output}; pass ${choices}, or --like ORIGINAL`);
  throw usageError('expected a format: pass -o with an extension such as .pfs, -f FORMAT, or --like ORIGINAL');
}

/** Adds the files of `folder`, but for those that the flags exclude, and the output itself. */
async function fill(builder: ArchiveBuilder, folder: string, output: string, flags: Flags): Promise<void> {
  const stdout = output === STANDARD ? identityOfStream(1) : undefined;
  const isOutput =
    output === STANDARD ? (file: string) => stdout !== undefined && identityOf(file) === stdout : sameFileAs(output);
  const isExcluded = excluderOf(flags.exclude);
  const prefix = flags.prefix?.replaceAll('\\', '/').replace(/\/*$/, '/') ?? '';
  const junk: string[] = [];
  await addFolder(builder, folder, {
    prefix,
    keepJunk: flags.keepJunk,
    onJunk: (path) => junk.push(path),
    filter: (path, file) => !isOutput(file) && !isExcluded(path) && !isExcluded(path.slice(prefix.length)),
  });
  const others = junk.length > 3 ? ` and ${counted(junk.length - 3, 'other')}` : '';
  if (junk.length) note(flags, `left out ${junk.slice(0, 3).join(', ')}${others}; --keep-junk packs such files`);
}

async function pack(folder: string, flags: Flags, original: LayeredArchive | undefined): Promise<void> {
  const format = await formatOf(flags, original);
  if (format.needsOriginal && !original)
    throw usageError(`${format.id} is written only from an original; use --like ORIGINAL`);
  const defaults = original ? undefined : format.optionsForFolder?.(basename(resolve(folder)));
  const edit = await startEdit(format, flags, original, defaults);
  const { builder, wrappers } = edit;
  if (!fs.statSync(folder).isDirectory()) throw usageError(`${folder} is a file; pack takes a folder`);
  const beside = /(^|[\\/])\.{1,2}[\\/]*$/.test(folder) ? resolve(folder) : folder.replace(/[\\/]+$/, '');
  const outermost = wrappers.length ? await formatById(wrappers[0].format) : format;
  const output = flags.stdout ? STANDARD : (flags.output ?? beside + (outermost.extensions[0] ?? `.${outermost.id}`));

  if (!format.needsOriginal) builder.clear();
  const changes = await about(folder, async () => {
    await fill(builder, folder, output, flags);
    return original && builder.changes();
  }).catch((error) => {
    throw blameData(error);
  });
  if (original && changes) {
    checkNotEmptying(original, changes, output, flags);
    if (!flags.deep) checkNotDeep(original, changes);
  }
  checkOutput(output, flags);
  if (original) warnOfStrangeTop(builder, original, flags.like as string, resolve(folder));
  else if (!flags.wrap) await warnOfMissingWrapper(format, output);
  // A patch is meant to hold few of its base's files.
  const isPatch = baseOfPatch(output) !== undefined && !(flags.like && baseOfPatch(flags.like));
  await finishEdit(edit, folder, output, flags, isPatch ? changes && { ...changes, removed: [] } : changes);
  await warnOfOtherEncoding(output);
}

export async function run([folder]: string[], flags: Flags): Promise<void> {
  if (flags.deep && flags.like === undefined)
    throw usageError('--deep needs --like ORIGINAL, which tells what the layers are');
  const original = flags.like === undefined ? undefined : await openOriginal(onlyFile(flags.like), flags);
  try {
    await pack(folder, flags, original);
  } finally {
    // Not before: what did not change is copied from it.
    await original?.close();
  }
}
