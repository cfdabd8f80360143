import { totalSize } from '@x/archive/progress';
import { select, withArchive } from '../archives';
import type { Flags } from '../flags';
import { print } from '../io/stdout';
import { counted, grouped, table, toJson } from '../text';

export function run([operand, ...patterns]: string[], flags: Flags): Promise<void> {
  return withArchive(operand, flags, (archive) => {
    const entries = select(archive, patterns);
    const total = totalSize(entries);
    if (flags.json) {
      const listed = entries.map(({ path, size, offset }) => ({ path, size, offset }));
      return print(toJson({ file: operand, format: archive.format, entries: listed, totalSize: total }));
    }
    const rows = entries.map(({ path, size }) => [grouped(size), path]);
    const footer = [grouped(total), `total, ${counted(entries.length, 'file')}`];
    return print(table([['size', 'path'], ...rows, footer], { numeric: 1 }));
  });
}
