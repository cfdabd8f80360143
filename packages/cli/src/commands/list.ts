import { totalSize } from '@x/archive/progress';
import type { LayeredEntry } from '@x/codecs/internal';
import { onlyFile } from '../archives/open';
import { type Overlay, withArchive } from '../archives/overlays';
import { checkPatterns, emptyFolders, type Selection, select } from '../archives/select';
import type { Flags } from '../flags';
import { print } from '../io/stdout';
import { counted, grouped, table, toJson } from '../text';
import { failureOf } from '../work/findings';

function asTable(selection: Selection): string {
  const entries: readonly LayeredEntry[] = selection.entries;
  const rows = entries.map(({ path, size, wrappers }) => [
    grouped(size),
    wrappers ? `${path}  (${wrappers.map(({ format }) => format).join(', ')})` : path,
  ]);
  const folders = emptyFolders(selection).map((path) => ['', `${path}/`]);
  const footer = [grouped(totalSize(entries)), `total, ${counted(entries.length, 'file')}`];
  return table([['size', 'path'], ...rows, ...folders, footer], { numeric: 1 });
}

function asJson({ entries, folders }: Selection, overlays: readonly Overlay[]): string {
  const homes = new Map(overlays.flatMap(({ operand, archive }) => archive.entries.map((entry) => [entry, operand])));
  const listed = entries.map((entry: LayeredEntry) => {
    const { path, size, offset, attributes, wrappers } = entry;
    const extras = { attributes: Object.keys(attributes).length ? attributes : undefined, wrappers };
    return { path, size, archive: homes.get(entry), offset, ...extras };
  });
  const [{ operand, archive }] = overlays;
  const { format, wrappers, nested } = archive;
  return toJson({
    file: operand,
    ok: true,
    format,
    wrappers,
    entries: listed,
    folders,
    nested,
    totalSize: totalSize(entries),
  });
}

export async function run([operand, ...patterns]: string[], flags: Flags): Promise<void> {
  const render = flags.json ? asJson : asTable;
  let text: string;
  try {
    text = await withArchive(onlyFile(operand), flags, (archive, overlays) => {
      checkPatterns(archive, patterns, flags.deep);
      return render(select(archive, patterns), overlays);
    });
  } catch (error) {
    if (flags.json) await print(toJson(failureOf(operand, error)));
    throw error;
  }
  await print(text);
}
