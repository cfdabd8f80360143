import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { compare, HEADINGS, measureJob } from '../src/codecs';
import { headlinesOf, markdown, replacePart } from '../src/document';
import { race } from '../src/race';

const folder = mkdtempSync(join(tmpdir(), 'bench-test-'));
const files = { plain: [Uint8Array.of(1, 2, 3, 4), Uint8Array.of(5, 6)] };
const reverse = (data) => data.slice().reverse();
const job = { title: 'Job', buffers: 'new', ours: reverse };
const measure = (rest) => measureJob({ ...job, ...rest }, files, { folder, seconds: 0 });

afterEach(() => vi.unstubAllEnvs());
afterAll(() => rmSync(folder, { recursive: true }));

describe('a job', () => {
  it('fails when any contender gives wrong bytes', async () => {
    const liar = (data) => data;
    await expect(measure({ decode: reverse, peers: { liar } })).rejects.toThrow('liar gave wrong bytes');
    await expect(measure({ encode: reverse, ours: liar })).rejects.toThrow('xcodec gave wrong bytes');
  });

  it.skipIf(process.platform === 'win32')('runs a native peer that is found, and checks its sizes', async () => {
    const program = join(folder, 'mock-peer');
    writeFileSync(program, '#!/bin/sh\nwhile read line; do echo "10 4 10 $1"; done\n');
    chmodSync(program, 0o755);
    const decodeBeside = (lastSize) =>
      measure({ encode: reverse, peers: { mock: { program: 'mock', job: lastSize } } });
    expect((await decodeBeside('2'))[0][3]).toBe('');
    vi.stubEnv('XCODEC_PEERS', folder);
    const [row] = await decodeBeside('2');
    expect([row[3], row[6]]).toEqual(['mock', '0 of 2']);
    await expect(decodeBeside('3')).rejects.toThrow('mock gave wrong sizes');
  });

  it('counts the mean of the passes after the first', async () => {
    const times = [100, 1, 2, 6];
    const [{ seconds }] = await race([() => ({ seconds: [times.shift()], sizes: [1] })], 0);
    expect(seconds).toEqual([3]);
  });

  it('compares total times, and counts the files on which we are slower', () => {
    const ours = { seconds: [1, 4], sizes: [10, 80] };
    const peer = { seconds: [8, 2], sizes: [20, 80] };
    expect(compare(ours, peer, true)).toEqual(['2.00 ×', '0.50 to 8.00', '1 of 2', '-10.0%']);
  });
});

describe('the documents', () => {
  it('have one part replaced, and the rest left alone', () => {
    const page = (first) => `intro\n<!-- a -->\n${first}\n<!-- /a -->\n<!-- b -->\nother\n<!-- /b -->\n`;
    expect(replacePart(page('old'), 'a', 'new')).toBe(page('new'));
    expect(() => replacePart('<!-- a -->\ntext', 'a', 'new')).toThrow('<!-- /a -->');
  });

  it("share their figures: the README's rows come from the page", () => {
    const row = (peer) => ['Yaz0 decode', 'new', '900', peer, '2.00 ×', '1.00 to 3.00', '0 of 9', ''];
    const lines = headlinesOf(markdown([HEADINGS, row('oead'), row('szs')])).split('\n');
    expect(lines.slice(2)).toEqual(['| Yaz0 decode | new | 900 | 2.00 × szs |  |']);
  });
});
