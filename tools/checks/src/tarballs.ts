// Each tarball, as it would be published.
import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { publicPackages, ROOT } from '@x/packaging/packages';
import { packTarballs, tarballOf } from '@x/packaging/tarballs';
import { check, inParallel, once, run, scratch } from './harness';

const toolPath = (name: string): string => fileURLToPath(new URL(`../node_modules/.bin/${name}`, import.meta.url));

export const tarballFolder = once(() => dirname(packTarballs(scratch('tarballs'))[0]));

export async function checkTarballs(): Promise<void> {
  const folder = tarballFolder();
  await inParallel(publicPackages(), async (pkg) => {
    const tarball = tarballOf(pkg, folder);
    await check(`${pkg.name} holds its code, README and licence, and no path of the checkout`, async () => {
      const files = (await run(folder, ['tar', '-tzf', tarball])).split('\n');
      for (const name of ['README.md', 'LICENSE']) assert(files.includes(`package/${name}`), `no ${name}`);
      assert(
        files.some((file) => /^package\/dist\/.*\.js$/.test(file)),
        'no code',
      );
      assert(!(await run(folder, ['tar', '-xzOf', tarball])).includes(join(ROOT, 'packages')), `it names ${ROOT}`);
    });
    await check(`${pkg.name} passes publint`, () => run(folder, [toolPath('publint'), 'run', tarball, '--strict']));
    if (!pkg.exports) return;
    await check(`${pkg.name} passes attw`, () =>
      run(folder, [toolPath('attw'), tarball, '--no-definitely-typed', '--profile', 'strict']),
    );
  });
}
