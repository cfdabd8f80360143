// Each tarball, as it would be published.
import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { publicPackages, ROOT, specifiersOf } from '@x/packaging/packages';
import { packTarballs, tarballOf } from '@x/packaging/tarballs';
import { check, inParallel, once, run, scratch } from './harness';

const toolPath = (name: string): string => fileURLToPath(new URL(`../node_modules/.bin/${name}`, import.meta.url));

export const tarballFolder = once(() => dirname(packTarballs(scratch('tarballs'))[0]));

export async function checkTarballs(): Promise<void> {
  const folder = tarballFolder();
  await inParallel(publicPackages(), async (pkg) => {
    const tarball = tarballOf(pkg, folder);
    await check(`${pkg.name} holds its README and licence, and no path of the checkout`, async () => {
      const files = (await run(folder, ['tar', '-tzf', tarball])).split('\n');
      for (const name of ['README.md', 'LICENSE']) assert(files.includes(`package/${name}`), `no ${name}`);
      assert(!(await run(folder, ['tar', '-xzOf', tarball])).includes(join(ROOT, 'packages')), `it names ${ROOT}`);
    });
    await check(`${pkg.name} passes publint`, () => run(folder, [toolPath('publint'), 'run', tarball, '--strict']));
    if (!pkg.exports) return;
    // The resolution of Node 10 knows nothing of subpaths.
    const profile = specifiersOf(pkg).length > 1 ? 'node16' : 'strict';
    await check(`${pkg.name} passes attw`, () =>
      run(folder, [toolPath('attw'), tarball, '--no-definitely-typed', '--profile', profile]),
    );
  });
}
