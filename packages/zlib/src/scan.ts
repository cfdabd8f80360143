// Two header bytes prove little, so a stream must decode and match its checksum.
import type { ScanRule } from '@x/contract';
import type { StartInflate } from '@x/deflate/engine';
import { mayBeDeflate, passStream } from '@x/deflate/scan';
import { trialBy } from '@x/streams/trial';
import { canBeHeader, HEADER_SIZE, needsDictionary } from './header';

/** The headers of every window size and level that need no dictionary. */
function allHeaders(): string[] {
  const headers: string[] = [];
  for (let word = 0; word < 0x8000; word += 31) {
    const header = Uint8Array.of(word >> 8, word);
    if (canBeHeader(header) && !needsDictionary(header)) headers.push(String.fromCharCode(...header));
  }
  return headers;
}

export function scanRuleOf(start: StartInflate): ScanRule {
  return {
    // A getter, so that importing the package does no work.
    get starts() {
      return allHeaders();
    },
    open: trialBy(
      'zlib',
      (input, count, maxOutputSize) => passStream(start, input, { wrapper: 'zlib', maxOutputSize }, count),
      (data, offset) => mayBeDeflate(data, offset + HEADER_SIZE),
    ),
  };
}
