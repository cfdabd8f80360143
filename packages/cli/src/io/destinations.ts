// Where the result for each input goes, and writing it there.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { alreadyExists, writeFileAtomically } from '@x/archive/node/write-file';
import { Failure, usageError } from '../errors';
import type { Flags } from '../flags';
import { identityOf, placeOf } from './identity';
import { type Input, STANDARD } from './input';
import { cleanUpOnSignals } from './signals';
import { printData } from './stdout';
import { type Source, statOf } from './walk';

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export class Destinations {
  /** Whether any result goes to standard output. */
  readonly usesStdout: boolean;
  /** The one file that `-o` names, when it does not name a folder. */
  readonly file: string | undefined;
  readonly #flags: Flags;
  readonly #output: string | undefined;
  /** The files that this run reads or writes, each with the input that it belongs to. */
  readonly #owners = new Map<string, Source>();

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
    if (isBatch) for (const source of sources) this.#owners.set(identityOf(source.path), source);
  }

  /** Reserves the path for `source`'s result. Even `--force` never lets one file of a run replace another. */
  claim(source: Source, rename: (name: string) => string): string {
    const output = this.#output;
    if (output === STANDARD || (output === undefined && source.path === STANDARD)) return STANDARD;
    const path = this.file ?? (output === undefined ? rename(source.path) : join(output, rename(source.relative)));
    const { offset, length, like: whole = source.path } = this.#flags;
    const [identity, place] = [identityOf(path), placeOf(path)];
    if ((offset ?? length) !== undefined && whole !== STANDARD && identity === identityOf(whole)) {
      throw usageError(`the result would replace all of ${path}, not a part of it; use -o to put it elsewhere`);
    }
    const owner = this.#owners.get(identity) ?? this.#owners.get(place);
    if (statOf(path)?.isFile() && !this.#flags.force && !owner) throw alreadyExists(path);
    if (owner && owner !== source) {
      const role = identityOf(owner.path) === identity ? 'an input' : `the output of ${owner.path}`;
      throw new Failure('EEXIST', `its output ${path} is also ${role}; use -o to put it elsewhere`);
    }
    this.#owners.set(place, source);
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
