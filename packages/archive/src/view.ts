import { CodecError, invalidArgument, MAX_OUTPUT_SIZE, readOptions, show } from '@x/contract';
import { compose } from './compose';
import { measure } from './content';
import { WORK_OPTIONS } from './options';
import type { Plan } from './plan';
import type { Reader } from './source';
import { transferToBytes, transferToStream } from './transfer';
import type { Archive, Entry, RangeOptions } from './types';

const RANGE_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...WORK_OPTIONS,
    offset: { type: 'integer', help: 'first byte to read' },
    length: { type: 'integer', help: 'most bytes to read' },
  }) as const)();

const READ_OPTIONS = /* @__PURE__ */ (() => ({ ...RANGE_OPTIONS, maxOutputSize: MAX_OUTPUT_SIZE }))();

/** How a format chooses a merged view's `options`. Registered, so that any package can merge any archive. */
export const MERGE_OPTIONS: unique symbol = /* @__PURE__ */ Symbol.for('xcodec.mergeOptions');

export interface Mergeable<Options extends object> {
  readonly [MERGE_OPTIONS]?: (layers: readonly Archive<Options>[]) => Options;
}

/** Where an archive that was read from one file keeps its `Origin`. A merged view has none. */
export const ORIGIN: unique symbol = /* @__PURE__ */ Symbol.for('xcodec.origin');

/** What it takes to write an archive back. */
export interface Origin<Layout = unknown> {
  /** The whole file. */
  readonly source: Reader;
  readonly entries: readonly Entry[];
  readonly folders: readonly string[];
  /** What the format's reader noted for its writer. */
  readonly layout: Layout;
}

export interface HasOrigin {
  readonly [ORIGIN]?: Origin;
}

export function checkPathType(format: string, path: string): string {
  if (typeof path !== 'string') throw invalidArgument(format, 'path', 'a string', path);
  return path;
}

export function checkArchive(format: string, name: string, archive: Archive): void {
  if (!Array.isArray(archive?.entries) || typeof archive.normalize !== 'function') {
    throw invalidArgument(format, name, 'an open archive', archive);
  }
}

/** Each entry by its key. Of several with one key, the first. */
function indexOf(entries: readonly Entry[], keyOf: (path: string) => string): Map<string, Entry> {
  const index = new Map<string, Entry>();
  for (let i = entries.length - 1; i >= 0; i--) index.set(keyOf(entries[i].path), entries[i]);
  return index;
}

type Base<Options extends object> = Pick<
  Archive<Options>,
  'format' | 'options' | 'entries' | 'folders' | 'normalize' | 'close'
>;

/** Look-ups and reads over a list of entries, whether of one archive or of several. `findOther` is the last resort. */
export function createView<Options extends object>(
  base: Base<Options> & Mergeable<Options> & HasOrigin,
  findOther?: (path: string) => Entry | undefined,
): Archive<Options> {
  const { format, entries, normalize } = base;
  // These are made on first use: listing and extracting need none.
  let byPath: Map<string, Entry> | undefined;
  let byComposedPath: Map<string, Entry> | undefined;
  let members: Set<Entry> | undefined;

  const get = (path: string): Entry | undefined => {
    const key = normalize(checkPathType(format, path));
    byPath ??= indexOf(entries, normalize);
    const exact = byPath.get(key);
    if (exact) return exact;
    if (!/[^ -~]/.test(key)) return findOther?.(path);
    byComposedPath ??= indexOf(entries, (other) => compose(normalize(other)));
    return byComposedPath.get(compose(key)) ?? findOther?.(path);
  };

  const find = (wanted: Entry | string): Entry => {
    if (typeof wanted === 'string') {
      const entry = get(wanted);
      if (!entry) throw new CodecError('NOT_FOUND', format, `the archive has no entry ${show(wanted)}`);
      return entry;
    }
    if (typeof wanted?.path !== 'string') throw invalidArgument(format, 'entryOrPath', 'an entry or a path', wanted);
    members ??= new Set(entries);
    if (members.has(wanted)) return wanted;
    throw new CodecError(
      'NOT_FOUND',
      format,
      `${show(wanted.path)} is a copy or another archive's entry; give its path`,
    );
  };

  const planOf = (entry: Entry, { offset = 0, length = Infinity }: RangeOptions): Plan => {
    if (offset > entry.size) throw invalidArgument(format, 'offset', `at most the entry's size, ${entry.size}`, offset);
    const size = Math.min(length, entry.size - offset);
    return { size, pieces: [{ offset: 0, path: entry.path, open: measure(format, entry).open, start: offset, size }] };
  };

  return {
    ...base,
    get,
    async read(wanted, options) {
      const checked = readOptions(format, options, READ_OPTIONS);
      return transferToBytes(format, planOf(find(wanted), checked), checked);
    },
    stream(wanted, options) {
      const checked = readOptions(format, options, RANGE_OPTIONS);
      const plan = planOf(find(wanted), checked);
      return transferToStream(format, () => plan, checked);
    },
    isEncrypted: async (wanted) => measure(format, find(wanted)).isEncrypted?.() ?? false,
  };
}
