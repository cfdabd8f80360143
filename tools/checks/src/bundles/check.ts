// What an import costs, and what it must leave out.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { formatPackages, load, type Package, UMBRELLA } from '@x/packaging/packages';
import { check, run } from '../harness';
import { budgetsOf } from './budgets';
import { gzippedSize, sourcesOf, UMBRELLA_FOLDER } from './bundle';
import { checkTable, type Row, writeTable } from './table';

/** Encoders are known by their files' names. */
const ENCODER = /encod|(?<!de)compress|builder|\/lz77\//;

const TRACK_EDITOR = `
import { withFormats } from '${UMBRELLA}/core';
import { formats as u8 } from '${UMBRELLA}/u8';
import { formats as yaz0 } from '${UMBRELLA}/yaz0';
export const codecs = withFormats([...yaz0, ...u8]);`;
const TRACK_EDITOR_BUDGET = 47;

const isThirdParty = (source: string): boolean => source.includes('node_modules/');
const exportFrom = (specifier: string, names: string): string =>
  `export ${names === '*' ? names : `{ ${names} }`} from '${specifier}';`;

function expectNone(sources: string[], isUnwanted: (source: string) => boolean): void {
  assert(sources.length > 0, 'the bundle could not be traced to its sources');
  const found = sources.filter(isUnwanted);
  assert(found.length === 0, `it holds ${found.join(', ')}`);
}

async function checkSizes(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const name of [...formatPackages().map(({ folder }) => basename(folder)), 'codecs']) {
    for (const [names, budget] of Object.entries(budgetsOf(name))) {
      const specifiers = name === 'codecs' ? [UMBRELLA] : [`@x/${name}`, `${UMBRELLA}/${name}`];
      await check(`${names} from ${specifiers.join(' or ')} is within ${budget} KB`, async () => {
        const size = Math.max(...(await Promise.all(specifiers.map((from) => gzippedSize(exportFrom(from, names))))));
        rows.push({ specifier: specifiers[0], names, size, budget });
        assert(size <= budget * 1024, `it takes ${size} bytes`);
      });
    }
  }
  await check(`a page that edits tracks, with Yaz0 and U8, is within ${TRACK_EDITOR_BUDGET} KB`, async () => {
    const size = await gzippedSize(TRACK_EDITOR);
    rows.push({
      specifier: `${UMBRELLA}/core`,
      names: 'withFormats([...yaz0, ...u8])',
      size,
      budget: TRACK_EDITOR_BUDGET,
    });
    assert(size <= TRACK_EDITOR_BUDGET * 1024, `it takes ${size} bytes`);
  });
  return rows;
}

async function checkContents(pkg: Package): Promise<void> {
  const { name, folder } = pkg;
  const id = basename(folder);
  const namespace = id.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());

  const readers = Object.keys(load(pkg)).filter((key) => /^(decompress|createDecompress|openArchive)/.test(key));
  await check(`${name} bundles no encoder for ${readers.length} reading functions`, async () => {
    const isEncoder = (source: string): boolean => ENCODER.test(isThirdParty(source) ? basename(source) : source);
    assert((await sourcesOf(exportFrom(name, '*'))).some(isEncoder), 'no file of it is named as an encoder');
    expectNone(await sourcesOf(exportFrom(name, readers.join())), isEncoder);
  });

  await check(`{ ${namespace} } from ${UMBRELLA} bundles no other format`, async () => {
    const own = new Set(await sourcesOf(exportFrom(name, '*')));
    const sources = await sourcesOf(exportFrom(UMBRELLA, namespace));
    expectNone(sources, (source) => !own.has(source) && !new RegExp(`^packages/(codecs|${id})/dist/`).test(source));
    // A package that holds other people's code must ship their notices.
    if (!existsSync(join(folder, 'NOTICE'))) expectNone(sources, isThirdParty);
  });
}

export async function checkBundles({ write }: { write: boolean }): Promise<void> {
  const rows = await checkSizes();
  if (write) writeTable(rows);
  await check('the table in docs/bundles.md is current', () => checkTable(rows));
  for (const pkg of formatPackages()) await checkContents(pkg);
  await check(`${UMBRELLA}/core bundles no format`, async () => {
    const folders = formatPackages().map(({ folder }) => `packages/${basename(folder)}/`);
    const isFormat = (source: string): boolean =>
      isThirdParty(source) || folders.some((path) => source.startsWith(path));
    expectNone(await sourcesOf(exportFrom(`${UMBRELLA}/core`, '*')), isFormat);
  });
  await check(`in Node, ${UMBRELLA} loads no third-party file until one is needed`, async () => {
    const program = `require('${UMBRELLA}').yaz0.compress(new Uint8Array(9)); Object.keys(require.cache).join('\\n')`;
    expectNone((await run(UMBRELLA_FOLDER, [process.execPath, '-p', program])).trim().split('\n'), isThirdParty);
  });
}
