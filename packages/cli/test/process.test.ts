// The command among signals, pipes and terminals.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { encode } from '@x/codecs';
import { noise } from '@x/testkit';
import { describe, expect, test, vi } from 'vitest';
import { fail, getText, hasTerminal, inTerminal, put, start, tree } from './run';

test.skipIf(process.platform === 'win32')('Ctrl-C leaves the old file and nothing else', async () => {
  put({ 'a.lz4': 'mine' });
  const child = start('compress -o a.lz4 --force');
  child.stdin.on('error', () => {}).write(noise(200_000));
  await vi.waitUntil(() => tree().length === 2, 60_000);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(tree()).toEqual(['a.lz4']);
  expect(getText('a.lz4')).toBe('mine');
});

test('a closed pipe ends it quietly', async () => {
  put({ a: encode('yaz0', new Uint8Array(5_000_000), { level: 'fast' }) });
  const child = start('decompress a -c');
  const stderr = child.stderr.toArray();
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(await stderr).toEqual([]);
});

test.runIf(existsSync('/dev/full'))('a full disk is an error', () => {
  put({ a: 'a' });
  fail('compress -f yaz0 a -o /dev/full', 1, /cannot write the output: no space left/);
});

describe.runIf(hasTerminal)('a terminal', () => {
  test('gets text, but nothing binary', () => {
    put({ text: encode('yaz0', Buffer.from('héllo\n')), escapes: encode('yaz0', Buffer.from('\x1b[2J')) });
    expect(inTerminal('xcodec decompress -c text')).toEqual({ status: 0, screen: 'héllo\r\n' });
    for (const line of ['xcodec decompress -c escapes', 'xcodec compress -f yaz0 -c text']) {
      expect(inTerminal(line)).toEqual({
        status: 2,
        screen: expect.stringMatching(/^xcodec: .*not written to a terminal/),
      });
    }
  });

  test('is not waited on for data', () => {
    expect(inTerminal('xcodec decompress')).toEqual({
      status: 2,
      screen: expect.stringContaining('expected a file name'),
    });
  });

  test('shows a bar on long work, unless told to be quiet', () => {
    const slowly = (flags) => inTerminal(`{ sleep 3; echo a; } | xcodec compress -o a.szs --force ${flags}`).screen;
    expect(slowly('')).toMatch(/░.* s {2}\(stdin\).*\(stdin\) -> a\.szs/s);
    expect(slowly('-q')).toBe('');
  });
});
