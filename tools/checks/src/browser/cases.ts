// The cases that the browser is given: files written in Node, and the conformance vectors where they are at hand.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { formats } from '@x/codecs';
import { ROOT } from '@x/packaging/packages';
import { readSample } from '../harness';
import { canWrite, ENTRY_PATH, type Format, plainFor, write } from '../round-trip';
import type { Case } from './in-page';

const CONFORMANCE = join(ROOT, '../shared/conformance.mjs');
const VECTORS = join(ROOT, '../shared/vectors');

async function sampleCase(format: Format): Promise<Case> {
  const plain = plainFor(format, readSample());
  const sha256 = createHash('sha256').update(plain).digest('hex');
  const common = { format: format.id, file: 'the sample' };
  if (!canWrite(format)) return { ...common, bytes: plain, error: 'any' };
  const bytes = await write(format, plain);
  if (format.kind === 'archive') return { ...common, bytes, entries: [{ path: ENTRY_PATH, sha256 }], build: {} };
  return { ...common, bytes, sha256, encode: {}, streams: true };
}

async function vectorCases(): Promise<Case[]> {
  if (!existsSync(CONFORMANCE)) return [];
  const { loadCases } = await import(pathToFileURL(CONFORMANCE).href);
  return readdirSync(VECTORS)
    .map((family) => join(VECTORS, family))
    .filter((folder) => existsSync(join(folder, 'manifest.json')))
    .flatMap((folder) => loadCases(folder));
}

export async function allCases(): Promise<Case[]> {
  return [...(await Promise.all(formats.map(sampleCase))), ...(await vectorCases())];
}
