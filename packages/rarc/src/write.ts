import type { ArchiveBuilder } from '@x/archive';
import { createBuilder, differs, originOf, splitCreateOptions } from '@x/archive/create';
import type { Draft, DraftFile } from '@x/archive/draft';
import { compareLikeNintendo, pathFault } from '@x/archive/folder-tree';
import { withSlashes } from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import type { Plan } from '@x/archive/plan';
import { CodecError, readOptions, show, withRemedy } from '@x/contract';
import { FORMAT } from './constants';
import { flagsOf } from './members';
import { ATTRIBUTES, CREATE_OPTIONS, type CreateOptions, type Settings } from './options';
import { patch } from './patch';
import type { Layout } from './read';
import { writeAnew } from './tables';

const lowerAscii = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** Makes the function that puts a path in lower case, but for the files and folders that the original has. */
function createLowering(original: Layout | undefined): (path: string) => string {
  const oldPaths = new Set(original?.tree.paths.map(withSlashes));
  return (given) => {
    const path = withSlashes(given);
    if (oldPaths.has(path)) return path;
    return path.split('/').reduce((start, name, index) => {
      const folder = index ? `${start}/` : '';
      const spelt = folder + name;
      return oldPaths.has(spelt) || oldPaths.has(`${spelt}/`) ? spelt : folder + lowerAscii(name);
    }, '');
  };
}

function checkRootName(name: string, encoding: NameEncoding): void {
  const fault = /[/\\]/.test(name) ? 'it has a slash' : pathFault(FORMAT, name, encoding);
  if (!fault) return;
  const error = new CodecError('INVALID_ARGUMENT', FORMAT, `the root cannot be named ${show(name)}: ${fault}`);
  throw withRemedy(error, { option: 'rootName', advice: 'give another rootName' });
}

function needsNewTables({ attributes, inherited }: DraftFile): boolean {
  return differs(attributes, inherited, ['id', 'preload']);
}

/**
 * Returns a builder of a RARC archive: empty, or with the files, folders, ids, flags and options of `from`. Its `set`
 * takes the attributes `id`, `preload` and `compression`.
 * @throws `INVALID_ARGUMENT` for a bad option.
 * @example
 * const edited = await createArchive({ from: archive }).set('bmd/ma_mdl1.bmd', model).bytes();
 */
export function createArchive(options?: CreateOptions): ArchiveBuilder {
  const { given, inherited, from } = splitCreateOptions(FORMAT, options);
  const { lowercaseNames, ...checked } = readOptions(FORMAT, given, CREATE_OPTIONS);
  const old = originOf<Layout>(FORMAT, from)?.layout;
  const nameEncoding = checked.nameEncoding ?? inherited.nameEncoding ?? 'shift_jis';
  const keepsNames = nameEncoding === (old?.tree.encoding ?? nameEncoding);
  const wanted = checked.rootName ?? inherited.rootName ?? 'archive';
  const rootName = lowercaseNames && wanted !== inherited.rootName ? lowerAscii(wanted) : wanted;
  const keepsRoot = old !== undefined && rootName === inherited.rootName;
  if (!keepsRoot || !keepsNames) checkRootName(rootName, nameEncoding);
  const isRestyled = !keepsNames || !keepsRoot || differs(given, inherited, ['byteOrder', 'preload', 'fileIds']);
  const settings: Settings = {
    rootName,
    keepsRoot,
    byteOrder: checked.byteOrder ?? inherited.byteOrder ?? 'big',
    preload: checked.preload,
    fileIds: checked.fileIds ?? (old ? undefined : inherited.fileIds),
    sharedPreload: inherited.preload,
    nameEncoding,
    keepsNames,
    onWarning: checked.onWarning,
  };
  const layOut = async (draft: Draft<Layout>, signal: AbortSignal | undefined): Promise<Plan> => {
    const { files, original } = draft;
    const flags = await flagsOf(draft, settings, signal);
    const keepsTables = original?.hasSamePaths && old?.isPatchable && !isRestyled && !files.some(needsNewTables);
    return (keepsTables && (await patch(flags, original, settings.byteOrder))) || writeAnew(draft, flags, settings);
  };
  return createBuilder<Layout>(
    {
      id: FORMAT,
      holdsFolders: true,
      attributes: ATTRIBUTES,
      isRestyled,
      normalize: lowercaseNames ? createLowering(old) : withSlashes,
      faultOf: (path) => pathFault(FORMAT, path, nameEncoding),
      compareChildren: compareLikeNintendo,
      layOut,
    },
    from,
  );
}
