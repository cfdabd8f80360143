import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@x/packaging/packages';
import { run } from '../../harness';
import { blocksOf } from '../blocks';
import { assertEdit } from './compare';

/** Writes the files that the README's commands use. The first commands are typed in the clone. */
export async function writeSamples(folder: string): Promise<void> {
  cpSync(join(ROOT, 'samples'), join(folder, 'samples'), { recursive: true });
  for (const name of ['xcodec.mjs', 'install.mjs', 'tools']) symlinkSync(join(ROOT, name), join(folder, name));
}

/** Checks what the commands wrote in `folder`, and what they printed. */
export async function checkResults(folder: string, printed: string): Promise<void> {
  const [original, edited, sign] = ['samples/course.szs', 'new.szs', 'samples/sign.txt'].map((at) => join(folder, at));
  await assertEdit(original, edited, 'text.arc/sign.txt', sign);
  assert(printed.includes(readFileSync(sign, 'utf8')), 'the new sign was not printed');
  for (const { place, language, code } of blocksOf(join(ROOT, 'README.md'))) {
    if (language === 'text') assert(printed.includes(code), `no command printed what ${place} shows:\n${printed}`);
  }
  for (const name of ['new.szs', 'xcodec.html']) {
    assert(existsSync(join(folder, name)), `${name} was not written`);
    // This fails unless git ignores the file, so that it does not show up as a change in the clone.
    await run(ROOT, ['git', 'check-ignore', name]);
  }
}
