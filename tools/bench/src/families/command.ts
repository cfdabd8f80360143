// The command beside `lz4` and wszst, as whole processes.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode, encode, openArchive } from '@x/codecs';
import { ARCHIVES, put, putArchives, putSmallFiles, putTrack, repeated, SMALL_FILES } from '../command/inputs';
import type { Context, Family } from '../family';
import { findProgram } from '../peers';
import { type Contender, race } from '../race';

const XCODEC = [process.execPath, fileURLToPath(new URL('../../../../packages/cli/dist/xcodec.js', import.meta.url))];
const STOPWATCH = fileURLToPath(new URL('../command/stopwatch.mjs', import.meta.url));
const LARGE_SIZE = 425e6;
const TINY_SIZE = 0x4000;
const OUTPUT = 'out';

/** A command line, and a check of what it wrote, which gives the size of that where it is of interest. */
interface Run {
  line: readonly (string | undefined)[];
  check?(stdout: Buffer): unknown;
  /** What it writes outside the output folder. */
  leaves?: readonly string[];
}

function expectSame(actual: Uint8Array, expected: Uint8Array): void {
  if (Buffer.compare(actual, expected)) throw new Error('a command gave wrong bytes');
}

/** Only the first pass, which is checked and not timed, keeps its standard output. */
function contenderOf({ line: [program = '', ...args], check, leaves = [] }: Run, cwd: string): Contender {
  // Extra certificates, which few users have, slow every start of Node.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  let size = 0;
  return async (isFirst) => {
    mkdirSync(join(cwd, OUTPUT));
    const { status, stdout, stderr, output } = spawnSync(
      process.execPath,
      [STOPWATCH, program, ...(args as string[])],
      {
        cwd,
        env,
        stdio: ['ignore', isFirst ? 'pipe' : 'ignore', 'pipe', 'pipe'],
        maxBuffer: Infinity,
      },
    );
    if (status !== 0) throw new Error(`${program} ${args.slice(0, 3).join(' ')} failed: ${stderr}`);
    if (isFirst) size = Number((await check?.(stdout)) ?? 0);
    for (const path of [OUTPUT, ...leaves]) rmSync(join(cwd, path), { recursive: true });
    return { seconds: [Number(output[3])], sizes: [size] };
  };
}

const inMilliseconds = (seconds: number): string => (seconds * 1000).toFixed(0);

/** A row for each of our runs, all beside one run of the peer, if that is installed. */
async function rowsOf({ folder, seconds }: Context, ours: Record<string, Run>, name: string, peer: Run) {
  const runs = [...Object.values(ours), ...(peer.line[0] ? [peer] : [])];
  const passes = await race(
    runs.map((run) => contenderOf(run, folder)),
    seconds,
  );
  const theirs = peer.line[0] && passes.at(-1);
  return Object.keys(ours).map((title, i) => {
    const {
      seconds: [time],
      sizes: [size],
    } = passes[i];
    if (!theirs) return [title, inMilliseconds(time), '', '', '', ''];
    const growth = size ? `${(100 * (size / theirs.sizes[0] - 1)).toFixed(1)}%` : '';
    return [
      title,
      inMilliseconds(time),
      name,
      inMilliseconds(theirs.seconds[0]),
      `${(theirs.seconds[0] / time).toFixed(2)} ×`,
      growth,
    ];
  });
}

/** A check that `folder` holds these files. */
function holds(folder: string, files: ReadonlyMap<string, Uint8Array>): () => void {
  return () => {
    for (const [path, content] of files) expectSame(readFileSync(join(folder, path)), content);
  };
}

async function lz4Rows(context: Context, large: Buffer): Promise<string[][]> {
  const { folder } = context;
  const lz4 = findProgram('lz4');
  const files = putSmallFiles(folder, large);
  const names = [...files.keys()].map((name) => `${name}.lz4`);
  const small = { check: holds(folder, files), leaves: [...files.keys()] };
  put(join(folder, 'large'), large);
  put(join(folder, 'large.lz4'), encode('lz4', large));
  const isLarge = (stdout: Buffer): void => expectSame(stdout, large);
  const holdsLarge = (stdout: Buffer): number => {
    expectSame(decode('lz4', stdout), large);
    return stdout.length;
  };
  const compress = [...XCODEC, 'compress', '-f', 'lz4', '-c', 'large'];
  return [
    ...(await rowsOf(
      context,
      {
        [`decompress ${SMALL_FILES.toLocaleString('en')} LZ4 files of 4 to 124 KB`]: {
          line: [...XCODEC, 'decompress', ...names],
          ...small,
        },
      },
      '`lz4 -m`',
      { line: [lz4, '-dm', ...names], ...small },
    )),
    ...(await rowsOf(
      context,
      {
        [`decompress ${LARGE_SIZE / 1e6} MB of LZ4`]: {
          line: [...XCODEC, 'decompress', '-c', 'large.lz4'],
          check: isLarge,
        },
      },
      '`lz4`',
      { line: [lz4, '-dc', 'large.lz4'], check: isLarge },
    )),
    ...(await rowsOf(
      context,
      {
        'compress it': { line: compress, check: holdsLarge },
        'compress it with `-T1`': { line: [...compress, '-T1'], check: holdsLarge },
      },
      '`lz4`',
      { line: [lz4, '-c', 'large'], check: holdsLarge },
    )),
  ];
}

async function szsRows(context: Context, large: Buffer): Promise<string[][]> {
  const { folder, sets } = context;
  const wszst = findProgram('wszst');
  const { archives, entries } = await putArchives(folder, large);
  const names = [...archives.keys()].map((name) => `${name}.szs`);
  const batch = (title: string, command: string[], files: ReadonlyMap<string, Uint8Array>): Promise<string[][]> => {
    const check = holds(join(folder, OUTPUT), files);
    const ours = { line: [...XCODEC, ...command, ...names, '-o', OUTPUT], check };
    return rowsOf(context, { [title]: ours }, 'wszst', {
      line: [wszst, command[0], '-q', ...names, '-d', `${OUTPUT}/%N`],
      check,
    });
  };
  const rows = [
    ...(await batch(`decompress ${ARCHIVES} \`.szs\` files`, ['decompress'], archives)),
    ...(await batch(`extract their ${entries.size.toLocaleString('en')} files`, ['extract', '-r'], entries)),
  ];
  const track = await putTrack(join(folder, 'track'), sets.plain());
  if (!track.size) return rows;
  const packed = `${OUTPUT}/track.szs`;
  const check = async (): Promise<number> => {
    const file = readFileSync(join(folder, packed));
    const archive = await openArchive(decode('yaz0', file));
    for (const [path, content] of track) expectSame(await archive.read(path), content);
    return file.length;
  };
  const ours = { line: [...XCODEC, 'pack', 'track', '-f', 'u8', '--wrap', 'yaz0', '-o', packed], check };
  const peer = { line: [wszst, 'create', '-q', 'track', '-d', packed], check };
  return [...rows, ...(await rowsOf(context, { 'pack a track from a folder': ours }, 'wszst', peer))];
}

function startRows(context: Context, tiny: Buffer): Promise<string[][]> {
  const check = holds(join(context.folder, OUTPUT), new Map([['tiny', tiny]]));
  const runs = (['yaz0', 'lz4', 'zstd'] as const).map((format, index) => {
    // The name says nothing, so the format is found by its content.
    put(join(context.folder, String(index)), encode(format, tiny));
    return [
      `decompress 16 KiB of \`${format}\``,
      { line: [...XCODEC, 'decompress', String(index), '-o', `${OUTPUT}/tiny`], check },
    ];
  });
  return rowsOf(context, Object.fromEntries(runs), '`node -e 0`', { line: [process.execPath, '-e', '0'] });
}

export const family: Family = {
  async measure(context) {
    const large = repeated(context.sets.plain(), LARGE_SIZE);
    return {
      caption: 'Whole processes.',
      rows: [
        ['job', 'ms', 'peer', "peer's ms", 'ratio', 'size'],
        ...(await lz4Rows(context, large)),
        ...(await szsRows(context, large)),
        ...(await startRows(context, large.subarray(0, TINY_SIZE))),
      ],
    };
  },
};
