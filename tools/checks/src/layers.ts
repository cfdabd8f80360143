// The command on the vectors of Nintendo's archives: what is extracted and packed again must be the same bytes.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, openArchive } from '@x/codecs';
import { ROOT } from '@x/packaging/packages';
import { check, inParallel, readSample, run, scratch, skip } from './harness';

const VECTORS = join(ROOT, '../shared/vectors');
const FAMILIES = ['u8', 'rarc', 'sarc', 'narc', 'nds-rom'];
const COMMAND = [process.execPath, join(ROOT, 'packages/cli/dist/xcodec.js')];

interface Vector {
  file: string;
  error?: string;
  open?: object;
  entries: { path: string }[];
}

function vectorsOf(family: string): Vector[] {
  const { cases }: { cases: Vector[] } = JSON.parse(readFileSync(join(VECTORS, family, 'manifest.json'), 'utf8'));
  return cases.filter(({ error }) => !error).map((vector) => ({ ...vector, file: join(VECTORS, family, vector.file) }));
}

/** Whether a folder can hold these paths: none is repeated, leaves the folder, or is a name that Windows refuses. */
function fitsFolder({ entries }: Vector): boolean {
  const paths = entries.map(({ path }) => path);
  return new Set(paths).size === paths.length && !paths.some((path) => /(^|\/)\.{0,2}(\/|$)|[\\:]/.test(path));
}

async function checkRoundTrips(family: string): Promise<void> {
  const vectors = vectorsOf(family).filter(fitsFolder);
  await check(`${vectors.length} ${family} vectors come back from a folder, with and without --deep`, async () => {
    const faults: string[] = [];
    const jobs = vectors.flatMap((vector) => [[], ['--deep']].map((deep) => ({ vector, deep })));
    await inParallel([...jobs.entries()], async ([number, { vector, deep }]) => {
      const cwd = scratch(`layers-${family}-${number}`);
      const options = Object.entries(vector.open ?? {}).flatMap(([name, value]) => ['-O', `${name}=${value}`]);
      try {
        await run(cwd, [...COMMAND, 'extract', vector.file, '-o', 'out', ...options, ...deep]);
        await run(cwd, [...COMMAND, 'pack', 'out', '--like', vector.file, '-o', 'new', ...options, ...deep]);
        assert(readFileSync(join(cwd, 'new')).equals(readFileSync(vector.file)), 'the bytes differ');
      } catch (error) {
        faults.push(`${vector.file} ${deep}: ${(error as Error).message.trim().split('\n').at(-1)}`);
      }
    });
    assert(vectors.length > 0 && faults.length === 0, faults.join('\n'));
  });
}

/** Runs `put`, and expects that of the outermost archive only `changed` differs. Gives the new file. */
async function putOne(file: string, path: string, changed: string, flags: string[]): Promise<string> {
  const cwd = scratch(`put-${path}`);
  writeFileSync(join(cwd, 'content'), readSample());
  await run(cwd, [...COMMAND, 'put', file, path, 'content', '-o', 'new', ...flags]);
  const [before, after] = await Promise.all([file, join(cwd, 'new')].map((name) => openArchive(readFileSync(name))));
  const differing: string[] = [];
  for (const entry of before.entries) {
    if (Buffer.compare(await before.read(entry), await after.read(entry.path))) differing.push(entry.path);
  }
  // A ROM's header records where its data ends.
  assert.deepEqual(
    differing.filter((other) => other !== 'header.bin'),
    [changed],
  );
  return join(cwd, 'new');
}

export async function checkLayers(): Promise<void> {
  if (!existsSync(VECTORS)) return skip('extracting and packing the vectors, because ../shared is missing.');
  for (const family of FAMILIES) await checkRoundTrips(family);

  await check("put keeps a retail archive's encoder, and its other entries", async () => {
    const file = join(VECTORS, 'yaz0/public/SunshineMario.arc');
    const [{ path }] = (await openArchive(readFileSync(file))).entries;
    const edited = await putOne(file, path, path, []);
    assert.match(await run(ROOT, [...COMMAND, 'info', edited]), /algorithm=nintendo/);
  });
  await check('put --deep stores a file of a NARC in a ROM as LZ10', async () => {
    const narc = 'data/msg/talk.narc';
    const edited = await putOne(join(VECTORS, 'nds-rom/sdk.nds'), `${narc}/00000.bin`, narc, ['--deep']);
    const inner = await openArchive(await (await openArchive(readFileSync(edited))).read(narc));
    assert.deepEqual(decode('lz10', await inner.read('00000.bin')), readSample());
  });
}
