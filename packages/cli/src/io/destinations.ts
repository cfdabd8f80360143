// Where the result for each input goes, and writing it there.
import { dirname, join } from 'node:path';
import { alreadyExists, writeFileAtomically } from '@x/archive/node/write-file';
import { Failure, usageError } from '../errors';
import type { Flags } from '../flags';
import { identityOf, identityOfInput, placeOf } from './identity';
import { type Input, STANDARD } from './input';
import { isWindowsNull } from './null-device';
import { cleanUpOnSignals } from './signals';
import { makeFolder, statOf } from './stat';
import { printData } from './stdout';
import type { Source } from './walk';

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export interface Naming {
  /** The output's name for the input's. */
  rename(name: string): string;
  /** Whether the run leaves alone this file that it found in a folder, which is then no input. */
  passesOver(found: Source): boolean | Promise<boolean>;
}

/** The path that is reserved for one result. */
export interface Claim {
  readonly path: string;
  /** Call this when the result has been written, or has failed. */
  settle(): void;
}

interface Reservation {
  source: Source;
  path: string;
  place: string;
  settled: Promise<void>;
}

/** The same for all spellings of a path that some drive takes for one: in any case, with accents composed or not. */
function folded(place: string): string {
  return place.normalize().toUpperCase().toLowerCase();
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
  /** The claims so far, by their folded place. */
  readonly #outputs = new Map<string, Set<Reservation>>();
  readonly #givenUp = new Set<Source>();

  constructor(sources: readonly Source[], flags: Flags) {
    const output = flags.stdout ? STANDARD : flags.output;
    const hasStdin = sources.some(({ path }) => path === STANDARD);
    const isBatch = sources.length !== 1 || sources[0].isFound;
    this.#flags = flags;
    this.#output = output;
    if (isWindowsNull(output)) this.file = output;
    this.usesStdout = output === STANDARD || (output === undefined && hasStdin);
    if (output !== undefined && output !== STANDARD && !isWindowsNull(output)) {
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
  async claim(source: Source, { rename, passesOver }: Naming): Promise<Claim> {
    const output = this.#output;
    if (output === STANDARD || (output === undefined && source.path === STANDARD))
      return { path: STANDARD, settle() {} };
    if (output !== undefined && isWindowsNull(output)) return { path: output, settle() {} };
    const path = this.file ?? (output === undefined ? rename(source.path) : join(output, rename(source.relative)));
    const { offset, length, like: whole = source.path } = this.#flags;
    const [identity, place] = [identityOf(path), placeOf(path)];
    if ((offset ?? length) !== undefined && identity === identityOfInput(whole)) {
      throw usageError(`the result would replace all of ${path}, not a part of it; use -o to put it elsewhere`);
    }
    const clash = (role: string): Failure =>
      new Failure('EEXIST', `its output ${path} is also ${role}; use -o to put it elsewhere`);
    const alike = this.#outputs.get(folded(place)) ?? new Set();
    const earlier = [...alike];
    let settle = (): void => {};
    const settled = new Promise<void>((resolve) => {
      settle = resolve;
    });
    const reservation = { source, path, place, settled };
    // Reserved before any wait, so that of two jobs side by side only one gets it.
    this.#outputs.set(folded(place), alike.add(reservation));
    try {
      for (const other of earlier) {
        // Only the drive knows whether `Map.bin` and `map.bin` are one file, and it can tell once the first is written.
        if (other.place !== place) await other.settled;
        const isSame = other.place === place || (alike.has(other) && identityOf(other.path) === identityOf(path));
        if (isSame) throw clash(`the output of ${other.source.path}`);
      }
      const input = this.#inputs.get(identity);
      if (input && input !== source) {
        if (!input.isFound || !(await passesOver(input))) throw clash('an input');
        this.#givenUp.add(input);
      }
      if (statOf(path)?.isFile() && !this.#flags.force) throw alreadyExists(path);
    } catch (error) {
      alike.delete(reservation);
      settle();
      throw error;
    }
    return { path, settle };
  }

  async write(path: string, chunks: Chunks, input: Input): Promise<void> {
    const { force = false } = this.#flags;
    if (path === STANDARD) return printData(chunks, force);
    if (isWindowsNull(path)) {
      for await (const _ of chunks);
      return;
    }
    if (this.#output !== undefined && !this.file) makeFolder(dirname(path));
    // A private input gives a private output, and a read-only one, as from a disc, one that can be edited.
    const mode = input.stats && (input.stats.mode & 0o777) | 0o600;
    cleanUpOnSignals();
    await writeFileAtomically(path, chunks, { overwrite: force, mode });
  }
}
