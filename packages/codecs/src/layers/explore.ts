// Finding the layers inside an archive's entries, in time and memory that a hostile file cannot blow up.
import type { Archive, ArchiveFormat, Entry } from '@x/archive';
import { abortable } from '@x/archive/abort';
import { foldersOf } from '@x/archive/draft';
import { createPause } from '@x/archive/progress';
import { type Reader, readBytes, sourceOf, toReader } from '@x/archive/source';
import { CodecError, type CodecFormat } from '@x/contract';
import type { Candidate } from '../rank';
import { UMBRELLA } from '../table';
import { type Member, type Nest, PlainCache } from './member';
import {
  checkDepth,
  checkRoomFor,
  goInside,
  isMisfit,
  type Peeled,
  type Peeling,
  peel,
  type Step,
  statedSize,
  stepOf,
  within,
} from './peel';
import { sniff } from './sniff';

/** Output up to this size is simply decoded to learn its size. */
const SMALL_OUTPUT = 0x100000;
/** Detection is sure of any stream that is longer than this. */
const MAX_DOUBTFUL_SIZE = 128;

// Entries that do not overlap cannot pass these bounds: each takes 8 bytes of a table or more, and each byte is looked
// at once a layer. Entries that overlap could make a few KB look like millions of files.
const TABLE_BYTES_AN_ENTRY = 8;
const FREE_ENTRIES = 2000;
const LOOKS_A_BYTE = 8;
const FREE_LOOKS = 0x1000000;

interface Spot {
  /** The path of the archive, with a final slash. */
  readonly prefix: string;
  /** The layers so far, with this archive. */
  readonly depth: number;
  /** The decoded members that it lies in. */
  readonly outer: readonly Reader[];
}

/** The size of a stream's output, found in constant memory. It stops once that passes `most`. */
async function countOutput({ codec, options }: Step, bytes: Uint8Array, most: number): Promise<number | undefined> {
  const stream = codec.createDecodeStream?.(options);
  if (!stream) return undefined;
  const writer = stream.writable.getWriter();
  // A failure also reaches the reader.
  Promise.all([writer.write(bytes), writer.close()]).catch(() => {});
  const reader = stream.readable.getReader();
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > most) return reader.cancel().then(() => size);
  }
  return size;
}

/** An archive's entries that are too short for detection to be sure of, with the formats that each may be in. */
type Doubtful = [entries: Entry[], ranked: readonly Candidate[]];

/** The codec that half or more of an archive's `count` files are in. It vouches for those that only may be in it. */
function usualCodecOf(members: ReadonlyMap<Entry, Member>, count: number): CodecFormat | undefined {
  const counts = new Map<CodecFormat, number>();
  for (const { steps } of members.values()) {
    if (steps.length) counts.set(steps[0].codec, (counts.get(steps[0].codec) ?? 0) + 1);
  }
  return [...counts].find(([, uses]) => 2 * uses >= count)?.[0];
}

/** The entries whose paths the archive also uses as folders. If one were shown as a folder, the two would be mixed. */
function alsoFoldersOf(archive: Archive): Set<Entry | undefined> {
  const files = archive.entries.map(({ path }) => ({ path: path.replaceAll('\\', '/'), content: '' }));
  return new Set([...archive.folders, ...foldersOf(files)].map((path) => archive.get(path)));
}

export class Explorer {
  readonly cache = new PlainCache();
  readonly #peeling: Peeling;
  readonly #signal: AbortSignal | undefined;
  readonly #pause: ReturnType<typeof createPause>;
  readonly #sourceSize: number;
  #entriesSeen = 0;
  #bytesSeen = 0;

  constructor(peeling: Peeling, sourceSize: number, signal: AbortSignal | undefined) {
    goInside(peeling);
    this.#peeling = peeling;
    this.#sourceSize = sourceSize;
    this.#signal = signal;
    this.#pause = createPause(signal);
  }

  #see({ size }: Entry): void {
    const real = this.#sourceSize + this.#peeling.decoded;
    this.#bytesSeen += size;
    const isTooMany = ++this.#entriesSeen > FREE_ENTRIES + real / TABLE_BYTES_AN_ENTRY;
    if (isTooMany || this.#bytesSeen > FREE_LOOKS + LOOKS_A_BYTE * real) {
      throw new CodecError('LIMIT', UMBRELLA, 'its entries overlap, and come to far more than the file holds');
    }
  }

  /** What a compressed entry will decode to, learnt without holding that. 0 for one that will not decode. */
  async #foresee(step: Step, bytes: Uint8Array): Promise<number> {
    const room = this.#peeling.maxOutputSize - this.#peeling.decoded;
    const sizeWithin = (maxOutputSize: number): number | undefined => {
      try {
        return step.codec.decode(bytes, { ...step.options, maxOutputSize }).length;
      } catch (error) {
        if (error instanceof CodecError && error.option === 'maxOutputSize') return undefined;
        throw error;
      }
    };
    try {
      const size = statedSize(step, bytes) ?? sizeWithin(SMALL_OUTPUT) ?? (await countOutput(step, bytes, room));
      return size ?? sizeWithin(room) ?? room + 1;
    } catch (error) {
      if (isMisfit(error)) return 0;
      throw error;
    }
  }

  /** An archive that does not open is an ordinary file. */
  async #open(format: ArchiveFormat, source: Reader): Promise<Archive | undefined> {
    const { maxTableSize, ...given } = this.#peeling.given;
    const secrets = Object.entries(given).filter(([name]) => format.options.decode[name]?.type === 'bytes');
    try {
      const options = { ...Object.fromEntries(secrets), maxTableSize, signal: this.#signal };
      return await format.open(sourceOf(format.id, source), options);
    } catch (error) {
      if (isMisfit(error)) return undefined;
      throw error;
    }
  }

  async #peel(
    entry: Entry,
    stored: Reader,
    found: Candidate,
    { depth, outer }: Spot,
  ): Promise<Member & Pick<Peeled, 'inner'>> {
    if (found.format.kind === 'archive') return { stored, steps: [], plain: stored, inner: found as Peeled['inner'] };
    const bytes = await abortable(readBytes(UMBRELLA, stored, 0, stored.size), this.#signal);
    const { steps, plain, inner } = peel(this.#peeling, bytes, { name: entry.path, depth }, found);
    return { stored, steps, plain: steps.length ? this.cache.readerOf(stored, steps, plain, outer) : stored, inner };
  }

  async #memberOf(entry: Entry, found: Candidate, spot: Spot): Promise<Member | undefined> {
    const { inner, ...member } = await this.#peel(entry, toReader(UMBRELLA, entry), found, spot);
    const archive = inner && (await this.#open(inner.format, member.plain));
    // An entry with no name would get the path of the archive itself.
    if (!inner || !archive || archive.get('')) return member.steps.length ? member : undefined;
    const depth = spot.depth + member.steps.length + 1;
    checkDepth(depth);
    const inside = { prefix: `${spot.prefix}${entry.path}/`, depth, outer: [...spot.outer, member.plain] };
    return { ...member, nest: await this.explore(inner.format, archive, inside) };
  }

  /** Recognises all entries before it decodes any, so that too much output is refused before memory is taken for it. */
  async explore(format: ArchiveFormat, archive: Archive, spot: Spot): Promise<Nest> {
    // Entries that share their bytes are looked into once. Of a repeated path, only the first is.
    const sharers = new Map<string, Entry[]>();
    for (const entry of archive.entries) {
      if (!entry.size || archive.get(entry.path) !== entry) continue;
      const range = `${entry.offset}+${entry.size}`;
      const entries = sharers.get(range);
      if (entries) entries.push(entry);
      else sharers.set(range, [entry]);
    }

    const peeling = this.#peeling;
    const recognised: [Entry[], Candidate][] = [];
    const doubtful: Doubtful[] = [];
    let foreseen = 0;
    for (const entries of sharers.values()) {
      const [entry] = entries;
      await within(spot.prefix + entry.path, async () => {
        this.#see(entry);
        const { found, ranked, bytes } = await abortable(
          sniff(peeling.formats, toReader(UMBRELLA, entry), entry.path),
          this.#signal,
        );
        if (found) recognised.push([entries, found]);
        else if (entry.size <= MAX_DOUBTFUL_SIZE) doubtful.push([entries, ranked]);
        if (found?.format.kind !== 'codec') return;
        foreseen += entries.length * (await this.#foresee(stepOf(peeling, found as Candidate<CodecFormat>), bytes));
        checkRoomFor(peeling, foreseen);
      });
      await this.#pause();
    }

    const members = new Map<Entry, Member>();
    let alsoFolders: Set<Entry | undefined> | undefined;
    const add = async (entries: Entry[], found: Candidate): Promise<void> => {
      await within(spot.prefix + entries[0].path, async () => {
        const before = peeling.decoded;
        const member = await this.#memberOf(entries[0], found, spot);
        const copies = (entries.length - 1) * (peeling.decoded - before);
        checkRoomFor(peeling, copies);
        peeling.decoded += copies;
        // A few zeros after a number read as an empty stream.
        if (!member || (found.confidence === 'possible' && !member.plain.size)) return;
        for (const entry of entries) {
          if (member.nest) alsoFolders ??= alsoFoldersOf(archive);
          if (!member.nest || !alsoFolders?.has(entry)) members.set(entry, member);
        }
      });
      await this.#pause();
    };
    for (const [entries, found] of recognised) await add(entries, found);
    const usual = usualCodecOf(members, [...sharers.values()].flat().length);
    for (const [entries, ranked] of doubtful) {
      const found = ranked.find(({ format }) => format === usual);
      if (found) await add(entries, found);
    }
    return { format, archive, members, formats: peeling.formats };
  }
}
