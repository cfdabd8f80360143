// What `scan` and `insert` share.
import { CodecError, type CodecFormat, MAX_OUTPUT_SIZE, type ScanRule } from '@x/contract';
import { formatOf, formatsOfKind, type Table } from '../table';
import { GBA_BASE } from './pointers';

export type Scannable = CodecFormat & { readonly scan: ScanRule };

export const ROM_OPTIONS = {
  pointerBase: { type: 'integer', max: 0xffffffff, default: GBA_BASE, help: 'the address of the first byte' },
  onWarning: { type: 'function', help: 'gets each warning' },
  maxOutputSize: MAX_OUTPUT_SIZE,
} as const;

const isScannable = (codec: CodecFormat): codec is Scannable => codec.scan !== undefined;

/** The formats with these ids, or all that have a scanning rule. */
export function scannable(formats: Table, ids?: readonly string[]): Scannable[] {
  const all = formatsOfKind(formats, 'codec').filter(isScannable);
  for (const id of ids ?? []) {
    if (isScannable(formatOf(formats, 'codec', id))) continue;
    const known = all.map((codec) => codec.id).join(', ') || 'none';
    throw new CodecError('INVALID_ARGUMENT', id, `this format cannot be found inside other data; these can: ${known}`);
  }
  return all.filter(({ id }) => ids?.includes(id) ?? true);
}

export function startsOf({ scan, magics = [] }: Scannable): readonly string[] {
  return scan.starts ?? magics;
}

export function hexOffset(offset: number): string {
  return `0x${offset.toString(16)}`;
}
