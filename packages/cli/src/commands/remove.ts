import type { Archive } from '@x/archive';
import { checkPatterns, select } from '../archives/select';
import { editArchive } from '../archives/write';
import type { Flags } from '../flags';

/** Whether an operand is the very path of a file or a folder. As a glob, it would also take its namesakes elsewhere. */
function isPath(archive: Archive, operand: string): boolean {
  const inside = archive.normalize(`${operand}/`);
  return (
    archive.get(operand) !== undefined ||
    archive.folders.includes(operand) ||
    archive.entries.some(({ path }) => path.startsWith(inside))
  );
}

export function run([operand, ...operands]: string[], flags: Flags): Promise<void> {
  return editArchive(operand, flags, (builder, original) => {
    const patterns: string[] = [];
    for (const typed of operands) {
      const path = typed.replaceAll('\\', '/').replace(/^(\.\/)+|\/+$/g, '');
      if (!path || !isPath(original, path)) patterns.push(typed);
      else if (!builder.delete(original.get(path)?.path ?? path)) builder.deleteFolder(path);
    }
    if (!patterns.length) return;
    checkPatterns(original, patterns, flags.deep);
    const { entries, folders } = select(original, patterns);
    for (const { path } of entries) builder.delete(path);
    // Deleting a folder looks at every path, and takes the folders inside with it.
    const chosen = new Set(folders);
    for (const folder of folders) if (!chosen.has(folder.replace(/\/?[^/]*$/, ''))) builder.deleteFolder(folder);
  });
}
