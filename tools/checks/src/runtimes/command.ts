// Real jobs for the installed command. No shell is involved, so it gets its arguments as cmd and PowerShell pass them.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decode, encode } from '@x/codecs';
import { check, readSample, scratch } from '../harness';
import { expectSame } from '../round-trip';
import { execute, type Launcher, type Result, type Runtime } from './runtimes';

const sample = readSample();

/** An empty folder, and the command running in it. */
class Session {
  constructor(
    readonly launcher: Launcher,
    readonly script: string,
    readonly folder: string,
  ) {}

  attempt(line: string, input?: Uint8Array): Result {
    return execute(this.launcher, this.folder, [this.script, ...line.split(' ')], input);
  }

  /** Runs a command that must succeed, and returns its standard output. */
  xcodec(line: string, input?: Uint8Array): Buffer {
    const { status, stdout, stderr } = this.attempt(line, input);
    assert(status === 0, `xcodec ${line} ended with ${status}: ${stderr}`);
    return stdout;
  }

  write(path: string, bytes: Uint8Array): void {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true });
    writeFileSync(join(this.folder, path), bytes);
  }

  list(path = '.'): string[] {
    return readdirSync(join(this.folder, path)).sort();
  }

  expectSample(path: string): void {
    expectSame(readFileSync(join(this.folder, path)), sample, path);
  }
}

type Jobs = Record<string, (session: Session) => void>;

const EVERYWHERE: Jobs = {
  'packs, lists and extracts an archive'(session) {
    for (const path of ['game/a.xml', 'game/text/学校.xml']) session.write(path, sample);
    session.xcodec('pack game -o game.pfs');
    assert.match(session.xcodec('list game.pfs').toString(), /text\/学校\.xml/);
    session.xcodec('extract game.pfs -o unpacked');
    session.expectSample('unpacked/text/学校.xml');
  },

  // Worker threads and zstd's library are loaded late, so only using them shows that they were delivered.
  'compresses on worker threads'(session) {
    for (const path of ['a.xml', 'b.xml']) session.write(path, sample);
    for (const [format, extension] of Object.entries({ yaz0: 'szs', zstd: 'zst' })) {
      session.xcodec(`compress -f ${format} -T 2 a.xml b.xml`);
      session.xcodec(`decompress b.xml.${extension} -o ${format}.xml`);
      session.expectSample(`${format}.xml`);
    }
  },

  'streams from standard input to standard output'(session) {
    const large = Buffer.concat(Array(1000).fill(sample));
    const file = session.xcodec('compress -f lz4 -T 2', large);
    expectSame(decode('lz4', file), large, 'compressing');
    expectSame(session.xcodec('decompress', file), large, 'decompressing');
  },

  'shares the blocks of a large LZ4 file among threads'(session) {
    // The random half keeps the file too large to be decoded in one call.
    const large = Buffer.concat(
      Array.from({ length: 120 }, () => [randomBytes(1e5), Buffer.alloc(1e5, sample)]).flat(),
    );
    session.write('large', large);
    session.xcodec('compress -f lz4 -T 2 large');
    expectSame(session.xcodec('decompress -T 2 -c large.lz4'), large, 'to standard output');
    session.xcodec('decompress -T 2 large.lz4 -o copy');
    expectSame(readFileSync(join(session.folder, 'copy')), large, 'to a file');
  },

  'replaces a file only with --force'(session) {
    session.write('a.gz', encode('gzip', sample));
    session.write('a', new Uint8Array(1));
    assert.notEqual(session.attempt('decompress a.gz -o a').status, 0);
    session.xcodec('decompress a.gz -o a --force');
    session.expectSample('a');
  },

  'reports a damaged file, and leaves nothing behind'(session) {
    session.write('cut.szs', encode('yaz0', sample).subarray(0, 900));
    const { status, stderr } = session.attempt('decompress cut.szs -o out');
    assert.equal(status, 1);
    assert.match(stderr, /cut\.szs.*at byte 900/);
    assert.deepEqual(session.list(), ['cut.szs']);
  },
};

const ON_WINDOWS: Jobs = {
  'expands wildcards itself'(session) {
    for (const path of ['in/a.szs', 'in/B.SZS', 'in/c.bin']) session.write(path, encode('yaz0', sample));
    session.xcodec('decompress in\\*.szs -o out');
    const outputs = session.list('out');
    assert.equal(outputs.length, 2);
    for (const name of outputs) session.expectSample(`out/${name}`);
  },

  'loses no result when two names differ only in case'(session) {
    session.write('a/Map.bin', sample);
    session.write('b/map.bin', sample.subarray(1));
    for (const threads of [1, 2]) {
      const { status, stderr } = session.attempt(
        `compress -f yaz0 -T${threads} a\\Map.bin b\\map.bin -o o${threads} --force`,
      );
      if (status === 0)
        assert.equal(session.list(`o${threads}`).length, 2, `-T${threads} succeeded, but one file is lost`);
      else assert.match(stderr, /map\.bin\.szs/i);
    }
  },

  'discards what is written to NUL'(session) {
    session.write('a.xml', sample);
    session.xcodec('compress -f yaz0 a.xml -o NUL');
    assert.deepEqual(session.list(), ['a.xml']);
  },
};

function writeToDriveRoot(session: Session, { root, folder }: NonNullable<Launcher['drive']>): void {
  session.write('game/a.xml', sample);
  session.write('b.xml', sample);
  session.xcodec('pack game -o game.pfs');
  session.xcodec(`extract game.pfs -o ${root}`);
  session.xcodec(`compress -f yaz0 game\\a.xml b.xml -o ${root}`);
  assert.deepEqual(readdirSync(folder).sort(), ['a.xml', 'a.xml.szs', 'b.xml.szs']);
}

/** Runs every job that applies to `runtime`, with the command that starts at `script`. */
export async function checkCommand(runtime: Runtime, label: string, script: string): Promise<void> {
  const launcher = await runtime.prepare();
  const { drive } = launcher;
  const jobs: Jobs = {
    ...EVERYWHERE,
    ...(runtime.isWindows && ON_WINDOWS),
    ...(drive && { "writes to a drive's root": (session) => writeToDriveRoot(session, drive) }),
  };
  for (const [name, job] of Object.entries(jobs)) {
    await check(`${label}: the command ${name}`, () => job(new Session(launcher, script, scratch(`${label} ${name}`))));
  }
}
