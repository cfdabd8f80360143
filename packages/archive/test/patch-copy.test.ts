import fs from 'node:fs';
import { join } from 'node:path';
import { expectBytes, fromText, noise, temporaryFolder } from '@x/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createBuilder } from '../src/create';
import { withSource, writeArchive } from '../src/node';
import { fileAt } from '../src/plan';
import { bytesOf, open } from './toy';

const original = bytesOf({ small: 'abc', large: noise(2 ** 24 + 9) });

/** Puts the new `small` at offset 50, and changes the size by `growth`. */
async function edit(growth) {
  const folder = temporaryFolder({ old: original });
  fs.chmodSync(join(folder, 'old'), 0o400);
  const from = await withSource('toy', join(folder, 'old'), open);
  onTestFinished(() => from.close());
  const layOut = ({ files, original: { source } }) => ({
    size: source.size + growth,
    head: fromText('HEAD'),
    pieces: [fileAt(50, files[0])],
    background: source,
    fill: 0xff,
  });
  const builder = createBuilder({ id: 'toy', normalize: String, faultOf() {}, layOut }, from).set('small', 'xyz!');
  const reports = [];
  await writeArchive(builder, join(folder, 'new'), { onProgress: (report) => reports.push(report) });
  expect(reports.at(-1)).toMatchObject({ bytes: 4, totalBytes: 4, files: 1 });
  expect(fs.statSync(join(folder, 'new')).mode & 0o200).toBe(0o200);
  expectBytes(fs.readFileSync(join(folder, 'new')), await builder.bytes());
}

function spyOnCopy() {
  const spy = vi.spyOn(fs.promises, 'copyFile');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test.runIf(process.platform === 'linux').each([0, 100, -5])(
  'a large file is copied and patched, growing by %i',
  async (growth) => {
    const copy = spyOnCopy();
    await edit(growth);
    expect(copy.mock.settledResults).toMatchObject([{ type: 'fulfilled' }]);
  },
);

test('where the system will not copy, it is streamed', async () => {
  spyOnCopy().mockRejectedValue(new Error('EPERM'));
  await edit(1);
});
