import type { Entry } from '@x/archive';
import { totalSize } from '@x/archive/progress';
import { type Layer, select, withArchive } from '../archives';
import type { Flags } from '../flags';
import { print } from '../io/stdout';
import { counted, grouped, table, toJson } from '../text';
import { failureOf } from '../work/findings';

function asTable(entries: readonly Entry[]): string {
  const rows = entries.map(({ path, size }) => [grouped(size), path]);
  const footer = [grouped(totalSize(entries)), `total, ${counted(entries.length, 'file')}`];
  return table([['size', 'path'], ...rows, footer], { numeric: 1 });
}

function asJson(entries: readonly Entry[], layers: readonly Layer[]): string {
  const homes = new Map(layers.flatMap(({ operand, archive }) => archive.entries.map((entry) => [entry, operand])));
  const listed = entries.map((entry) => {
    const { path, size, offset } = entry;
    return { path, size, archive: homes.get(entry), offset };
  });
  const [{ operand, archive }] = layers;
  return toJson({ file: operand, ok: true, format: archive.format, entries: listed, totalSize: totalSize(entries) });
}

export async function run([operand, ...patterns]: string[], flags: Flags): Promise<void> {
  const render = flags.json ? asJson : asTable;
  let text: string;
  try {
    text = await withArchive(operand, flags, (archive, layers) => render(select(archive, patterns), layers));
  } catch (error) {
    if (flags.json) await print(toJson(failureOf(operand, error)));
    throw error;
  }
  await print(text);
}
