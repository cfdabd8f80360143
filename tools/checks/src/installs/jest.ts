// The installed packages under Jest with jsdom. There, many web globals are missing, `URL` and `Blob` are jsdom's own,
// and what Node's modules return is not an instance of the test's classes.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { external } from '../externals';
import { check, run, SAMPLE_PATH } from '../harness';
import { bundleRoundTrip, projectWithEverything } from './project';

export async function checkUnderJest(): Promise<void> {
  const folder = join(await projectWithEverything(), 'jest');
  mkdirSync(folder);
  bundleRoundTrip(folder);
  copyFileSync(SAMPLE_PATH, join(folder, 'sample.xml'));
  copyFileSync(new URL('../../fixtures/jsdom.test.cjs', import.meta.url), join(folder, 'jsdom.test.cjs'));
  const config = JSON.stringify({ rootDir: folder, testEnvironment: 'jsdom', transform: {}, cacheDirectory: 'cache' });
  const jest = await external('jest');
  await check('the library works under Jest with jsdom', () =>
    run(folder, [process.execPath, jest, '--config', config, '--runInBand', '--no-watchman']),
  );
}
