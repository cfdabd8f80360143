// Where the result for each input goes, and writing it there.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { alreadyExists, writeFileAtomically } from '@x/archive/node/write-file';
import { Failure, usageError } from '../errors';
import type { Flags } from '../flags';
import { identityOf, identityOfInput, placeOf } from './identity';
import { type Input, STANDARD } from './input';
import { cleanUpOnSignals } from './signals';
import { printData } from './stdout';
import { type Source, statOf } from './walk';

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export interface Naming {
  /** The output's name for the input's. */
  rename(name: string): string;
  /** Whether the run leaves alone this file that it found in a folder, which is then no input. */
  passesOver(found: Source): boolean | Promise<boolean>;
}

export class Destinations {
  /** Whether any result goes to standard output. */
  readonly usesStdout: boolean;
  /** The one file that `-o` names, when it does not name a folder. */
  readonly file: string | undefined;
  readonly #flags: Flags;
  readonly #output: string | undefined;
  /** The sources of a batch, by identity. */
  readonly #inputs = new Map<string, Source>();
  /** The places that are claimed, each with the source whose result goes there. */
  readonly #outputs = new Map<string, Source>();
  readonly #givenUp = new Set<Source>();

  constructor(sources: readonly Source[], flags: Flags) {
    const output = flags.stdout ? STANDARD : flags.output;
    const hasStdin = sources.some(({ path }) => path === STANDARD);
    const isBatch = sources.length !== 1 || sources[0].isFound;
    this.#flags = flags;
    this.#output = output;
    this.usesStdout = output === STANDARD || (output === undefined && hasStdin);
    if (output !== undefined && output !== STANDARD) {
      const stats = statOf(output);
      if (stats ? !stats.isDirectory() : !isBatch && !/[\\/]$/.test(output)) this.file = output;
      if (this.file && isBatch) throw usageError(`with several inputs -o must name a folder, and ${output} is a file`);
      if (!this.file && hasStdin) throw usageError('standard input has no name to put in a folder; use -o FILE');
    }
    for (const source of isBatch ? sources : []) {
      const identity = identityOfInput(source.path);
      // A file that is named is never passed over, even if it is also found.
      if (identity && !(source.isFound && this.#inputs.has(identity))) this.#inputs.set(identity, source);
    }
  }

  /** Whether `source` has been passed over, and may by now hold another's result. */
  isGivenUp(source: Source): boolean {
    return this.#givenUp.has(source);
  }

  /** Reserves the path for `source`'s result. Even `--force` never lets it replace another input or result. */
  async claim(source: Source, { rename, passesOver }: Naming): Promise<string> {
    const output = this.#output;
    if (output === STANDARD || (output === undefined && source.path === STANDARD)) return STANDARD;
    const path = this.file ?? (output === undefined ? rename(source.path) : join(output, rename(source.relative)));
    const { offset, length, like: whole = source.path } = this.#flags;
    const [identity, place] = [identityOf(path), placeOf(path)];
    if ((offset ?? length) !== undefined && identity === identityOfInput(whole)) {
      throw usageError(`the result would replace all of ${path}, not a part of it; use -o to put it elsewhere`);
    }
    const clash = (role: string): Failure =>
      new Failure('EEXIST', `its output ${path} is also ${role}; use -o to put it elsewhere`);
    const earlier = this.#outputs.get(place);
    if (earlier) throw clash(`the output of ${earlier.path}`);
    // Reserved before any wait, so that of two jobs side by side only one gets it.
    this.#outputs.set(place, source);
    try {
      const input = this.#inputs.get(identity);
      if (input && input !== source) {
        if (!input.isFound || !(await passesOver(input))) throw clash('an input');
        this.#givenUp.add(input);
      }
      if (statOf(path)?.isFile() && !this.#flags.force) throw alreadyExists(path);
    } catch (error) {
      this.#outputs.delete(place);
      throw error;
    }
    return path;
  }

  async write(path: string, chunks: Chunks, input: Input): Promise<void> {
    const { force = false } = this.#flags;
    if (path === STANDARD) return printData(chunks, force);
    if (this.#output !== undefined && !this.file) fs.mkdirSync(dirname(path), { recursive: true });
    // A private input gives a private output, and a read-only one, as from a disc, one that can be edited.
    const mode = input.stats && (input.stats.mode & 0o777) | 0o600;
    cleanUpOnSignals();
    await writeFileAtomically(path, chunks, { overwrite: force, mode });
  }
}
