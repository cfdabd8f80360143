import { CodecError, givenOptions, invalidArgument, MAX_OUTPUT_SIZE, readOptions, show } from '@x/contract';
import { abortable } from './abort';
import { checkContent, measure } from './content';
import { WORK_OPTIONS } from './options';
import { createPause } from './progress';
import { type Part, type Plan, transferToBytes, transferToStream } from './transfer';
import type { Archive, ArchiveBuilder, BaseCreateOptions, Content } from './types';
import { checkArchive, checkPathType } from './view';

/** A format's part in writing. */
export interface LayoutFormat {
  readonly id: string;
  /** A path as the archive will list it. */
  normalize(path: string): string;
  /** Why a normalized path cannot be written, if it cannot. */
  faultOf(path: string): string | undefined;
  /** The tables, and the order and encryption of the contents. */
  layOut(files: Part[]): Plan | Promise<Plan>;
}

/** The method by which a builder plans its output. Registered, so that any package can write any builder. */
const PLAN: unique symbol = /* @__PURE__ */ Symbol.for('xcodec.plan');

type Planner = (signal: AbortSignal | undefined) => Promise<Plan>;

/** Checks that `builder` is one, and returns its planner. */
export function plannerOf(builder: ArchiveBuilder): Planner {
  const planner = (builder as { [PLAN]?: Planner } | undefined)?.[PLAN];
  if (!planner) throw invalidArgument('archive', 'builder', 'the result of createArchive', builder);
  return planner;
}

/** Offsets are 32 bits wide in every format that we write. */
export function checkArchiveSize(format: string, size: number): void {
  if (size < 2 ** 32) return;
  throw new CodecError('LIMIT', format, `the archive would take ${size} bytes, and must stay under 4 GiB; split it`);
}

/** Takes the options of creating apart: those `given` for the format, `from`, and what is `inherited` from it. */
export function splitCreateOptions<Options extends BaseCreateOptions>(
  format: string,
  options: Options | undefined,
): { given: Partial<Omit<Options, 'from'>>; inherited: Partial<Omit<Options, 'from'>>; from: Archive | undefined } {
  const { from, ...given } = givenOptions(format, options);
  if (from !== undefined) checkArchive(format, 'from', from);
  return { given, inherited: from?.format === format ? from.options : {}, from } as ReturnType<
    typeof splitCreateOptions<Options>
  >;
}

export function createBuilder(layout: LayoutFormat, from: Archive | undefined): ArchiveBuilder {
  const format = layout.id;
  const contents = new Map<string, Content>();
  const keyOf = (path: string): string => layout.normalize(checkPathType(format, path));
  const refuse = (path: string, fault: string): CodecError =>
    new CodecError('INVALID_PATH', format, `cannot write the path ${show(path)}: ${fault}`);

  // These paths are checked only on writing, so that a bad one can still be deleted or renamed.
  for (const entry of from?.entries ?? []) {
    const key = keyOf(entry.path);
    if (contents.has(key)) throw refuse(entry.path, 'two entries have it; instead of `from`, `set` those to keep');
    contents.set(key, entry);
  }

  const planFor = async (files: [string, Content][], signal: AbortSignal | undefined): Promise<Plan> => {
    const pause = createPause(signal);
    const parts: Part[] = [];
    for (const [path, content] of files) {
      const fault = layout.faultOf(path);
      if (fault) throw refuse(path, fault);
      const { size, open } = measure(format, content);
      parts.push({ path, size, open });
      await pause();
    }
    return abortable(Promise.resolve(layout.layOut(parts)), signal);
  };

  const builder: ArchiveBuilder & { [PLAN]: Planner } = {
    format,
    get size() {
      return contents.size;
    },
    set(path, content) {
      const key = keyOf(path);
      const fault = layout.faultOf(key);
      if (fault) throw refuse(path, fault);
      checkContent(format, content);
      contents.set(key, content);
      return builder;
    },
    get: (path) => contents.get(keyOf(path)),
    has: (path) => contents.has(keyOf(path)),
    delete: (path) => contents.delete(keyOf(path)),
    clear: () => contents.clear(),
    keys: () => contents.keys(),
    values: () => contents.values(),
    entries: () => contents.entries(),
    [Symbol.iterator]: () => contents.entries(),
    // Each way of writing copies the list at once, so a later `set` does not reach a write in progress.
    [PLAN]: (signal) => planFor([...contents], signal),
    async bytes(options) {
      const checked = readOptions(format, options, { ...WORK_OPTIONS, maxOutputSize: MAX_OUTPUT_SIZE });
      return transferToBytes(format, await planFor([...contents], checked.signal), checked);
    },
    stream(options) {
      const checked = readOptions(format, options, WORK_OPTIONS);
      const files = [...contents];
      return transferToStream(format, () => planFor(files, checked.signal), checked);
    },
  };
  return builder;
}
