import { checkPatterns, select } from '../archives/select';
import { editArchive } from '../archives/write';
import type { Flags } from '../flags';

export function run([operand, ...patterns]: string[], flags: Flags): Promise<void> {
  return editArchive(operand, flags, (builder, original) => {
    checkPatterns(original, patterns, flags.deep);
    const { entries, folders } = select(original, patterns);
    for (const { path } of entries) builder.delete(path);
    for (const folder of folders) builder.deleteFolder(folder);
  });
}
