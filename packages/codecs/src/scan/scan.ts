// Finds the compressed streams among other data. What counts as a stream is up to each format's scanning rule.
import { hasText } from '@x/bitio';
import { type BytesLike, isStrings, type OptionSpecs, readOptions, type ScanRule, type Trial } from '@x/contract';
import { type Table, UMBRELLA } from '../table';
import { hexOffset, ROM_OPTIONS, type Scannable, scannable, startsOf } from './common';
import { unswapN64 } from './n64';
import { findPointers } from './pointers';
import type { Hit, ScanOptions } from './types';

/** Progress is reported after this many bytes. */
const SLICE_SIZE = 0x100000;

// Failed trials could take quadratic time, as in a file of nothing but headers. So each format may waste one byte of
// work for each byte that the scan passes. When it gets too far ahead of that, it is not tried until the scan catches up.

/** How far ahead a format may get. A table of 16-bit numbers in a real model takes LZ11 half as far. */
const ALLOWANCE = 0x1000000;
/** Formats that are all this far ahead share the one byte of work between them. */
const FAR_AHEAD = 0x100000;
/** This much work of each trial is not counted, so that fill such as `10 10 10 10` never stops the search. */
const FREE_WORK = 16;

const OPTIONS = {
  formats: { type: 'strings', test: isStrings, help: 'the formats to look for' },
  step: { type: 'integer', min: 1, help: 'try only multiples of this' },
  minSize: { type: 'integer', help: 'the least plain size' },
  onProgress: { type: 'function', help: 'gets the progress' },
} as const;

/** The search for one format. */
interface Search {
  readonly codec: Scannable;
  readonly step: number;
  /** A smaller stream is taken for chance. */
  readonly minSize: number;
  trial: Trial;
  /** The offset by which the scan will have made up for this format's wasted work. */
  paidAt: number;
  /** The first and the last offset that were not tried for that reason, or -1. */
  firstSkipped: number;
  lastSkipped: number;
}

/** Which searches to try, by the first two bytes at an offset. */
interface Index {
  /** For each pair of bytes, an index into `lists`. 0 is the empty list. */
  readonly pairs: Uint16Array;
  readonly lists: { search: Search; start: string }[][];
}

function indexOf(searches: readonly Search[]): Index {
  const pairs = new Uint16Array(0x10000);
  const lists: Index['lists'] = [[]];
  for (const search of searches) {
    for (const start of startsOf(search.codec)) {
      const first = (start.charCodeAt(0) << 8) | (start.length > 1 ? start.charCodeAt(1) : 0);
      for (let pair = first; pair < first + (start.length > 1 ? 1 : 256); pair++) {
        pairs[pair] ||= lists.push([]) - 1;
        lists[pairs[pair]].push({ search, start });
      }
    }
  }
  return { pairs, lists };
}

function charge(search: Search, searches: readonly Search[], offset: number, work: number): void {
  let sharers = 0;
  const farAhead = offset + FAR_AHEAD;
  if (search.paidAt > farAhead) for (const other of searches) if (other.paidAt > farAhead) sharers++;
  search.paidAt = Math.max(search.paidAt, offset) + work * (sharers || 1);
}

/** Tries the offsets from `offset` up to `end`. Returns where to go on, which is past `end` if a stream crosses it. */
function scanSlice(
  rom: Uint8Array,
  { pairs, lists }: Index,
  searches: readonly Search[],
  offset: number,
  end: number,
  onHit: (hit: Hit) => void,
): number {
  for (; offset < end; offset++) {
    const list = pairs[(rom[offset] << 8) | rom[offset + 1]];
    if (!list) continue;
    for (const { search, start } of lists[list]) {
      if (offset % search.step || (start.length > 2 && !hasText(rom, start, offset))) continue;
      if (search.paidAt > offset + ALLOWANCE) {
        if (search.firstSkipped < 0) search.firstSkipped = offset;
        search.lastSkipped = offset;
        continue;
      }
      const found = search.trial(offset);
      if (typeof found !== 'number' && found.plainSize >= search.minSize) {
        onHit({ offset, format: search.codec.id, ...found, pointers: [] });
        offset += found.size - 1;
        break;
      }
      const work = typeof found === 'number' ? found : found.size;
      if (work > FREE_WORK) charge(search, searches, offset, work - FREE_WORK);
    }
  }
  return offset;
}

/** As `scanWith`, for a caller that has other things to do meanwhile. It yields after each megabyte or so. */
export function* scanInSteps<Id extends string>(
  formats: Table,
  data: BytesLike,
  options?: ScanOptions<Id>,
): Generator<void, Hit<Id>[], void> {
  const settings = readOptions(UMBRELLA, options, { ...OPTIONS, ...ROM_OPTIONS } satisfies OptionSpecs<ScanOptions>);
  const { step, minSize, pointerBase, maxOutputSize, onProgress, onWarning } = settings;
  const searches = scannable(formats, settings.formats).map(
    (codec): Search => ({
      codec,
      step: step ?? codec.scan.step ?? 1,
      minSize: Math.min(minSize ?? Infinity, codec.scan.minSize ?? 1),
      trial: () => 0,
      paidAt: 0,
      firstSkipped: -1,
      lastSkipped: -1,
    }),
  );
  const rom = unswapN64(data);
  const index = indexOf(searches);
  const hits: Hit[] = [];
  // A stream that is left out for its size is still passed over, so these options never add a hit from inside one.
  const onHit = (hit: Hit): void => {
    if (hit.plainSize >= (minSize ?? 0) && hit.plainSize <= maxOutputSize) hits.push(hit);
  };
  // No stream starts at the last byte.
  const end = rom.length - 1;
  for (let offset = 0; offset < end; yield) {
    const trials = new Map<ScanRule['open'], Trial>();
    for (const search of searches) {
      const { open } = search.codec.scan;
      search.trial = trials.get(open) ?? open(rom, maxOutputSize);
      trials.set(open, search.trial);
    }
    offset = scanSlice(rom, index, searches, offset, Math.min(end, offset + SLICE_SIZE), onHit);
    onProgress?.({ bytes: offset < end ? offset : rom.length, totalBytes: rom.length });
  }
  for (const { codec, firstSkipped, lastSkipped } of searches) {
    const range = `from ${hexOffset(firstSkipped)} to ${hexOffset(lastSkipped)}`;
    if (firstSkipped >= 0) onWarning?.(`${codec.id} has too many false starts, so not all were tried ${range}`);
  }
  findPointers(rom, pointerBase, hits);
  return hits as Hit<Id>[];
}

export function scanWith<Id extends string>(formats: Table, data: BytesLike, options?: ScanOptions<Id>): Hit<Id>[] {
  const steps = scanInSteps(formats, data, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
