// Where the result for each input goes, and writing it there.
import { dirname, join } from 'node:path';
import { alreadyExists, writeFileAtomically, writeNewFile } from '@x/archive/node/write-file';
import { Failure, usageError } from '../errors';
import type { Flags } from '../flags';
import { type Chunks, doubleBuffered, drain } from './chunks';
import { identityOf, identityOfInput } from './identity';
import { type Input, STANDARD } from './input';
import { isWindowsNull } from './null-device';
import { whileWriting } from './signals';
import { makeFolder, statOf } from './stat';
import { printData } from './stdout';
import type { Source } from './walk';

/** A new file below this size is written under its own name, in one call. A rename would take as long again. */
const MAX_IN_PLACE = 0x100000;

export interface Naming {
  /** The output's name for the input's. */
  rename(name: string): string;
  /** Whether the run leaves alone this file that it found in a folder, which is then no input. */
  passesOver(found: Source): boolean | Promise<boolean>;
}

/** One thread's view of the outputs. `families.ts` gives inputs whose outputs could clash to the same thread. */
export class Destinations {
  /** Whether any result goes to standard output. */
  readonly usesStdout: boolean;
  /** The one file that `-o` names, when it does not name a folder. */
  readonly file: string | undefined;
  readonly #flags: Flags;
  readonly #output: string | undefined;
  readonly #batch: readonly Source[];
  /** The sources of a batch, by identity. Like `#results`, it is needed only when an output exists already. */
  #inputs: Map<string, Source> | undefined;
  /** The sources whose results have been written, by the identity of the result. */
  readonly #results = new Map<string, Source>();
  /** The results that are not yet in `#results`. */
  readonly #recent: [path: string, source: Source][] = [];
  #lastFolder: string | undefined;
  readonly #givenUp = new Set<Source>();

  constructor(sources: readonly Source[], flags: Flags) {
    const output = flags.stdout ? STANDARD : flags.output;
    const hasStdin = sources.some(({ path }) => path === STANDARD);
    const isBatch = sources.length !== 1 || sources[0].isFound;
    this.#flags = flags;
    this.#output = output;
    this.#batch = isBatch ? sources : [];
    if (isWindowsNull(output)) this.file = output;
    this.usesStdout = output === STANDARD || (output === undefined && hasStdin);
    if (output !== undefined && output !== STANDARD && !isWindowsNull(output)) {
      const stats = statOf(output);
      if (stats ? !stats.isDirectory() : !isBatch && !/[\\/]$/.test(output)) this.file = output;
      if (this.file && isBatch) throw usageError(`with several inputs -o must name a folder, and ${output} is a file`);
      if (!this.file && hasStdin) throw usageError('standard input has no name to put in a folder; use -o FILE');
    }
  }

  /** Whether `source` has been passed over, and may by now hold another's result. */
  isGivenUp(source: Source): boolean {
    return this.#givenUp.has(source);
  }

  /** The folder that `-o` names, if the results are put into one. */
  get folder(): string | undefined {
    return this.file || this.#output === STANDARD ? undefined : this.#output;
  }

  #inputAt(identity: string): Source | undefined {
    if (!this.#inputs) {
      this.#inputs = new Map();
      for (const source of this.#batch) {
        const own = identityOfInput(source.path);
        // A file that is named is never passed over, even if it is also found.
        if (own && !(source.isFound && this.#inputs.has(own))) this.#inputs.set(own, source);
      }
    }
    return this.#inputs.get(identity);
  }

  /** Only the drive knows whether `Map.bin` and `map.bin` are one file, so this goes by identity and not by name. */
  #resultAt(identity: string): Source | undefined {
    for (const [path, source] of this.#recent.splice(0)) this.#results.set(identityOf(path), source);
    return this.#results.get(identity);
  }

  /** The path for `source`'s result. Even `--force` never lets it replace another input or result. */
  async pathFor(source: Source, { rename, passesOver }: Naming): Promise<string> {
    const output = this.#output;
    if (output === STANDARD || (output === undefined && source.path === STANDARD)) return STANDARD;
    if (output !== undefined && isWindowsNull(output)) return output;
    const path = this.file ?? (output === undefined ? rename(source.path) : join(output, rename(source.relative)));
    const stats = statOf(path);
    if (!stats) return path;

    const { offset, length, like: whole = source.path } = this.#flags;
    const identity = identityOf(path);
    if ((offset ?? length) !== undefined && identity === identityOfInput(whole)) {
      throw usageError(`the result would replace all of ${path}, not a part of it; use -o to put it elsewhere`);
    }
    const clash = (role: string): Failure =>
      new Failure('EEXIST', `its output ${path} is also ${role}; use -o to put it elsewhere`);
    const rival = this.#resultAt(identity);
    if (rival) throw clash(`the output of ${rival.path}`);
    const input = this.#inputAt(identity);
    if (input && input !== source) {
      if (!input.isFound || !(await passesOver(input))) throw clash('an input');
      this.#givenUp.add(input);
    }
    if (stats.isFile() && !this.#flags.force) throw alreadyExists(path);
    return path;
  }

  async write(path: string, chunks: Chunks, { source, input }: { source: Source; input: Input }): Promise<void> {
    const { force = false } = this.#flags;
    if (path === STANDARD) return printData(chunks, force);
    if (isWindowsNull(path)) {
      await drain(chunks);
      return;
    }
    const folder = this.folder && dirname(path);
    if (folder && folder !== this.#lastFolder) makeFolder(folder);
    this.#lastFolder = folder;
    // A private input gives a private output, and a read-only one, as from a disc, one that can be edited.
    const mode = input.stats && (input.stats.mode & 0o777) | 0o600;
    const options = { overwrite: force, mode };
    await whileWriting(async () => {
      if (Symbol.asyncIterator in chunks) return writeFileAtomically(path, doubleBuffered(chunks), options);
      const isSmall = chunks.length === 1 && chunks[0].length < MAX_IN_PLACE;
      if (!(isSmall && (await writeNewFile(path, chunks[0], mode)))) await writeFileAtomically(path, chunks, options);
    });
    this.#recent.push([path, source]);
  }
}
