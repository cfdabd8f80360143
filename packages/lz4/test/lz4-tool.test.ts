// Both directions against the `lz4` command, where it is installed.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expectBytes, fixture, mixed, noise, plainFixture } from '@x/testkit';
import { afterAll, describe, it } from 'vitest';
import { compress, compressLegacy, createSkippableFrame, decompress } from '../src';
import { join } from './helpers';

const lz4 = (input, ...flags) => execFileSync('lz4', ['-cq', ...flags], { input, maxBuffer: 2 ** 30 });
const data = join(plainFixture('units.xml'), noise(20_000), mixed(40_000));
const FLAGS = ['independentBlocks', 'blockChecksum', 'contentChecksum', 'contentSize', 'dictionaryId'];
const WITH_DICTIONARY = ['-D', 'test/fixtures/dict.bin'];

const folder = mkdtempSync(`${tmpdir()}/lz4-`);
afterAll(() => rmSync(folder, { recursive: true }));

describe.skipIf(spawnSync('lz4', ['--version']).error)('the lz4 command', () => {
  it.each(Array.from({ length: 13 }, (_, level) => level))('reads every flag combination at level %i', (level) => {
    const dictionary = fixture('dict.bin');
    const frames = Array.from({ length: 32 }, (_, bits) => {
      const flags = Object.fromEntries(FLAGS.map((name, i) => [name, !!(bits & (1 << i))]));
      const blockSize = [10_000, 65536, 2 ** 18, 2 ** 20, 2 ** 22][(bits + level) % 5];
      return compress(data, {
        ...flags,
        level,
        blockSize,
        ...(flags.dictionaryId ? { dictionary, dictionaryId: 5 } : { dictionaryId: undefined }),
      });
    });
    // As separate files: lz4 1.9.4 may read past a frame that has block checksums and no content checksum.
    const files = frames.map((frame, i) => {
      writeFileSync(`${folder}/${i}.lz4`, frame);
      return `${folder}/${i}.lz4`;
    });
    expectBytes(lz4('', '-d', '-m', ...WITH_DICTIONARY, ...files), join(Array(32).fill(data)));
  });

  it('reads legacy, skippable and split frames', () => {
    const large = join(Array(120).fill(data));
    expectBytes(lz4(compressLegacy(large), '-d'), large);
    expectBytes(
      lz4(join(createSkippableFrame(data), compress(data, { blockSize: 999, blocksPerFrame: 7 })), '-d'),
      data,
    );
  });

  it.each(['-1', '-12', '-l', '-B4 -BD -BX', '-B5 --no-frame-crc --fast=3'])('writes with %s what we read', (flags) => {
    expectBytes(decompress(lz4(data, ...flags.split(' '))), data);
  });
});
