import { describe, expect, it } from 'vitest';
import { parseCommands } from '../src/commands';
import { replacePart } from '../src/document';
import { decodeJob, encodeJob } from '../src/jobs';
import { measureJob } from '../src/measure';
import { targetTable } from '../src/tables';
import { judge } from '../src/verdicts';

const file = { name: 'a', path: 'a', data: Uint8Array.of(1, 2, 3, 4), isReference: true };
const settings = { files: [file], commands: {}, seconds: 0.001, scale: async () => 0.5 };
const reverse = (data) => data.slice().reverse();
const codec = { id: 'job', title: 'Job', encode: reverse, decode: reverse };

describe('a job', () => {
  it('fails when any contender gives wrong bytes', async () => {
    const peers = { liar: (data) => data };
    await expect(measureJob(encodeJob({ ...codec, peers }), settings)).rejects.toThrow('liar on a: the round trip');
    await expect(measureJob(decodeJob({ ...codec, peers }), settings)).rejects.toThrow('liar on a: the decoded file');
    await expect(measureJob(decodeJob({ ...codec, decode: (data) => data }), settings)).rejects.toThrow('xcodec on a');
  });

  it.skipIf(process.platform === 'win32')('takes the time that an outside command reports', async () => {
    const commands = parseCommands([
      '# a comment',
      String.raw`job:my tool=printf '\4\3\2\1' > {out}; echo seconds=1e-6`,
    ]);
    const [{ peers }] = await measureJob(encodeJob(codec), { ...settings, commands });
    expect(peers.get('my tool')).toEqual({ speed: 4, size: 4 });
  });

  it('scales a recorded figure, only for a missing peer on the reference file', async () => {
    const job = encodeJob({
      ...codec,
      peers: { here: reverse },
      recorded: { here: { speed: 1 }, away: { speed: 10 } },
    });
    const rows = await measureJob(job, { ...settings, files: [file, { ...file, isReference: false }] });
    expect(rows[0].peers.get('away')).toEqual({ speed: 5, recorded: true });
    expect(rows[0].peers.get('here').recorded).toBeUndefined();
    expect(rows[1].peers.has('away')).toBe(false);
  });
});

describe('a target', () => {
  const peers = new Map([
    ['slow', { speed: 10, size: 100 }],
    ['fast', { speed: 40, recorded: true }],
  ]);
  const row = { file, ours: { speed: 50, size: 100 }, peers };

  it.each([
    [{ peer: 'slow', speed: 5 }, true],
    [{ peer: ['slow', 'fast'], speed: 2 }, false],
    [{ peer: 'slow', size: 1 }, true],
    [{ peer: 'slow', speed: 1, size: 'smaller' }, false],
    [{ bytes: 99 }, false],
    [{ peer: 'absent', speed: 1, bytes: 100 }, undefined],
    [{ peer: 'fast', size: 1 }, undefined],
  ])('%j is judged %s', (target, verdict) => {
    expect(judge({ kind: 'floor', ...target }, row)).toBe(verdict);
  });

  it('is shown with its ratio, and marked when that rests on a recorded figure', () => {
    const job = { title: 'Job', targets: [{ kind: 'goal', peer: 'fast', speed: 2 }] };
    expect(targetTable(new Map([[job, [row]]]), [])).toContain('| goal: 2 × fast | 1.25×†   | **missed** on a |');
  });
});

describe('the document', () => {
  it("has one suite's part replaced, and the rest left alone", () => {
    const both = (first) => replacePart(replacePart('intro\n', 'a', first), 'b', 'other');
    expect(replacePart(both('old'), 'a', 'new')).toBe(both('new'));
    expect(both('new')).toMatch(/^intro\n.*new.*other/s);
  });

  it('is not cut when a marker is missing', () => {
    expect(() => replacePart('<!-- a -->\ntext', 'a', 'new')).toThrow('<!-- /a -->');
  });
});
