import { compose } from '@x/archive/compose';
import { addFile } from '@x/archive/node';
import type { LayeredArchive } from '@x/codecs/internal';
import { fileAbove } from '../archives/select';
import { editArchive } from '../archives/write';
import { Failure, usageError } from '../errors';
import type { Flags } from '../flags';
import { readWhole, STANDARD, withInput } from '../io/input';
import { warn } from '../io/reporter';
import { statOf } from '../io/stat';

/** A new path that looks like a slip would add a file which the game never asks for. */
function checkNewPath(original: LayeredArchive, path: string, { deep }: Flags): void {
  const file = fileAbove(original, path);
  if (file) {
    const why = deep ? 'which is not an archive that xcodec can open' : 'which takes --deep';
    throw new Failure('INVALID_PATH', `${path} would lie inside the file ${file.path}, ${why}`);
  }
  const twin = original.entries.find((entry) => entry.path.toLowerCase() === path.toLowerCase());
  if (twin) warn(`${path} is added beside ${twin.path}, which differs from it only in case`);
}

export function run([operand, ...pairs]: string[], flags: Flags): Promise<void> {
  if (pairs.length % 2) throw usageError(`expected a FILE after the path '${pairs.at(-1)}'`);
  if ([operand, ...pairs].filter((text) => text === STANDARD).length > 1)
    throw usageError('standard input can be read only once');
  return editArchive(operand, flags, async (builder, original) => {
    for (let i = 0; i < pairs.length; i += 2) {
      const typed = pairs[i].replace(/^\.[/\\]/, '');
      const path = original.get(typed)?.path ?? compose(typed.replaceAll('\\', '/'));
      const file = pairs[i + 1];
      if (!original.get(path)) checkNewPath(original, path, flags);
      if (file !== STANDARD && statOf(file)?.isFile()) await addFile(builder, file, path);
      else builder.set(path, await withInput(file, {}, readWhole));
    }
  });
}
