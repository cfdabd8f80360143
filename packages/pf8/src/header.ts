import { hasText, viewOf } from '@x/bitio';
import type { Confidence } from '@x/contract';
import { ENTRY_WORDS, fillersOf, HEADER_SIZE, MAGIC_SIZE, VERSIONS, type Version } from './constants';

export function versionOf(head: Uint8Array): Version | undefined {
  return VERSIONS.find((version) => hasText(head, `pf${version}`));
}

/** Text can start with these three characters too, so the sizes that follow must make sense. */
export function detect(head: Uint8Array, size: number): Confidence | undefined {
  const version = versionOf(head);
  if (!version) return undefined;
  const countOffset = HEADER_SIZE + 4 * fillersOf(version).index.length;
  if (head.length < countOffset + 4) return 'possible';
  const indexSize = viewOf(head).getUint32(MAGIC_SIZE, true);
  const count = viewOf(head).getUint32(countOffset, true);
  return HEADER_SIZE + indexSize <= size && count * 4 * ENTRY_WORDS < indexSize ? 'certain' : 'possible';
}
