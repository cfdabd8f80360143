// The cases that each runtime is given: files written in Node, and the conformance vectors where they are at hand.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { formats } from '@x/codecs';
import { formatPackages, load, type Package, ROOT } from '@x/packaging/packages';
import { once, readSample, skip } from '../harness';
import { canWrite, ENTRY_PATH, type Format, plainFor, write } from '../round-trip';
import type { Case, Report, Task } from './run';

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

function families(): string[] {
  return readdirSync(VECTORS).filter((family) => existsSync(join(VECTORS, family, 'manifest.json')));
}

async function vectorCases(): Promise<Case[]> {
  if (!existsSync(CONFORMANCE)) {
    skip('the conformance vectors, because ../shared is missing. Each format gets only one sample.');
    return [];
  }
  const { loadCases } = await import(pathToFileURL(CONFORMANCE).href);
  return families().flatMap((family) => loadCases(join(VECTORS, family)));
}

export const allCases = once(
  async (): Promise<Case[]> => [...(await Promise.all(formats.map(sampleCase))), ...(await vectorCases())],
);

export const formatIdsOf = (pkg: Package): string[] => load<{ formats: Format[] }>(pkg).formats.map(({ id }) => id);

/** The codecs that have a separate build for Node. It encodes with `node:zlib`, whose bytes differ between runtimes. */
function platformEncoders(): string[] {
  return formatPackages()
    .filter(({ exports = {} }) => 'node' in (exports['.'] as object))
    .flatMap(formatIdsOf);
}

export function taskToJson(cases: Case[], unsupported: Task['unsupported'] = {}): string {
  const task: Task = { cases, ownEncoders: platformEncoders(), unsupported };
  return JSON.stringify(task, (_, value) =>
    value instanceof Uint8Array ? { base64: Buffer.from(value).toString('base64') } : value,
  );
}

/** Fails unless every case passed, and the kernels ran as `backend`. */
export function expectClean(report: Report, backend: string): void {
  assert(report.faults.length === 0, `${report.faults.length} failed:\n${report.faults.slice(0, 10).join('\n')}`);
  assert(report.passed > 0, 'no case ran');
  for (const found of report.backends) assert.equal(found, backend, `kernels ran as ${found}`);
}
