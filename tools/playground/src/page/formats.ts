import type { FormatBase } from '@x/contract';

/** An entry of the `formats` table, without its functions. */
export type FormatInfo = Omit<FormatBase, 'detect'> & { readonly kind: 'codec' | 'archive' };

declare const FORMAT_TABLE: readonly FormatInfo[];

export const FORMATS = FORMAT_TABLE;

export function formatOf(id: string | undefined): FormatInfo | undefined {
  return FORMATS.find((format) => format.id === id);
}

export const titleOf = (id: string): string => formatOf(id)?.title ?? id;

/** `a.txt.gz` becomes `a.txt`. A name that would be left without an extension gets `.bin`. */
export function decodedName(name: string, { extensions }: FormatInfo): string {
  const extension = extensions.find((ending) => name.toLowerCase().endsWith(ending));
  if (!extension) return `${name}.bin`;
  const stem = name.slice(0, -extension.length);
  return stem.includes('.') ? stem : `${stem}.bin`;
}

export function encodedName(name: string, { id, extensions }: FormatInfo): string {
  return name + (extensions[0] ?? `.${id}`);
}
