import { toBytes } from '@x/bitio';
import type { BytesLike } from '@x/contract';
import { FORMAT, HAS_COMMENT, HAS_EXTRA, HAS_NAME } from './options';

const FLAGS_OFFSET = 3;
const TIME_OFFSET = 4;

/** The fields of the first member's header that the encoder does not write. */
export function lostLayoutOf(file: BytesLike): string[] {
  const bytes = toBytes(FORMAT, file, 'file');
  const flags = bytes[FLAGS_OFFSET];
  const fields = [
    flags & HAS_EXTRA && 'extra field',
    flags & HAS_NAME && 'file name',
    flags & HAS_COMMENT && 'comment',
    bytes.subarray(TIME_OFFSET, TIME_OFFSET + 4).some(Boolean) && 'time',
  ].filter(Boolean);
  const last = fields.pop();
  return last ? [`the ${fields.length ? `${fields.join(', ')} and ` : ''}${last} in the header`] : [];
}
