import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createArchive, encode } from '@x/codecs';
import { ROOT } from '@x/packaging/packages';
import { readSample } from '../../harness';

/** Writes the files that the README's commands use. */
export async function writeSamples(folder: string): Promise<void> {
  const sample = readSample();
  // The first commands are typed in the clone.
  copyFileSync(join(ROOT, 'README.md'), join(folder, 'README.md'));
  for (const name of ['xcodec.mjs', 'install.mjs']) symlinkSync(join(ROOT, name), join(folder, name));

  writeFileSync(join(folder, 'stage.arc'), encode('yaz0', sample, { algorithm: 'nintendo' }));
  writeFileSync(join(folder, 'root.pfs'), await createArchive('pf8').set('script/units.xml', sample).bytes());
  mkdirSync(join(folder, 'data'));
  writeFileSync(join(folder, 'data/units.xml'), sample);
  writeFileSync(join(folder, 'key.txt'), 'ab'.repeat(16));
  writeFileSync(join(folder, 'iv.txt'), '01'.repeat(16));
}
