// Runs in the browser: puts a package's formats through their cases.
import type { ArchiveFormat } from '@x/archive';
import type { CodecFormat } from '@x/contract';
import { expectSame, type Format } from '../round-trip';

/** A file, and what must become of it. */
export interface Case {
  format: string;
  file: string;
  bytes: Uint8Array;
  /** The code with which reading fails, or `any`. */
  error?: string;
  decode?: object;
  /** Of the decoded bytes. */
  sha256?: string;
  /** Options that encode the decoded bytes to the same file. */
  encode?: object;
  /** Options that encode them to a file no larger. */
  rival?: object;
  /** Whether to try the format's streams, if it has any. */
  streams?: boolean;
  open?: object;
  entries?: { path: string; sha256: string }[];
  /** Options that write the entries to the same archive. */
  build?: object;
}

export interface Task {
  cases: Case[];
  /** Formats whose encoder here is not the one that runs in Node, so that only a round trip can be asked of it. */
  ownEncoders: string[];
  /** What must fail with `UNSUPPORTED` on this page, by format. */
  unsupported: Record<string, readonly string[] | undefined>;
}

export interface Report {
  /** What the kernels ran on: one answer for each package that has any. */
  backends: string[];
  passed: number;
  faults: string[];
}

interface Library {
  formats: readonly Format[];
  CodecError: new (...args: never[]) => Error & { code: string };
  backend?(): string;
}

async function expectDigest(bytes: Uint8Array, expected: string | undefined, what: string): Promise<void> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource));
  const actual = Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
  if (actual !== expected) throw new Error(`${what} gave ${bytes.length} wrong bytes`);
}

async function through(stream: TransformStream<Uint8Array, Uint8Array>, bytes: Uint8Array): Promise<Uint8Array> {
  return new Uint8Array(await new Response(new Blob([bytes as BlobPart]).stream().pipeThrough(stream)).arrayBuffer());
}

async function runCodec(format: CodecFormat, test: Case, task: Task): Promise<void> {
  const plain = format.decode(test.bytes, test.decode);
  if (test.error) return;
  await expectDigest(plain, test.sha256, 'decoding');
  for (const options of [test.encode, test.rival]) {
    if (!options) continue;
    const file = (format as Required<CodecFormat>).encode(plain, options);
    expectSame(format.decode(file, test.decode), plain, 'a round trip');
    if (task.ownEncoders.includes(format.id)) continue;
    if (options === test.encode) expectSame(file, test.bytes, 'encoding');
    else if (file.length > test.bytes.length) throw new Error(`encoding gave ${file.length} bytes, more than the peer`);
  }
  if (test.streams && format.createEncodeStream && format.createDecodeStream) {
    const file = await through(format.createEncodeStream(), plain);
    expectSame(await through(format.createDecodeStream(), file), plain, 'streaming');
  }
}

async function runArchive(format: ArchiveFormat, test: Case): Promise<void> {
  const archive = await format.open(new Blob([test.bytes as BlobPart]), test.open);
  const contents = await Promise.all(archive.entries.map((entry) => archive.read(entry)));
  if (test.error) return;
  const { entries = [], build } = test;
  const [found, expected] = [archive.entries, entries].map((list) => list.map(({ path }) => path).join(', '));
  if (found !== expected) throw new Error(`the entries are ${found}, not ${expected}`);
  await Promise.all(entries.map(({ path, sha256 }, i) => expectDigest(contents[i], sha256, path)));
  if (!build) return;
  const builder = format.create(build);
  for (const [i, { path }] of entries.entries()) builder.set(path, contents[i]);
  expectSame(await builder.bytes(), test.bytes, 'writing');
}

async function faultOf(library: Library, test: Case, task: Task): Promise<string | undefined> {
  const format = library.formats.find(({ id }) => id === test.format) as Format;
  const missing = task.unsupported[format.id] ?? [];
  const isRefused = missing.includes('decode') || (missing.includes('encode') && (test.encode || test.rival));
  const wanted = isRefused ? 'UNSUPPORTED' : test.error;
  try {
    await (format.kind === 'archive' ? runArchive(format, test) : runCodec(format, test, task));
    return wanted && `no error, expected ${wanted}`;
  } catch (error) {
    const isWanted = error instanceof library.CodecError && [error.code, 'any'].includes(wanted as string);
    return isWanted ? undefined : `${error}${wanted ? ` (expected ${wanted})` : ''}`;
  }
}

export async function runTask(library: Library): Promise<Report> {
  const task: Task = JSON.parse(await (await fetch('task.json')).text(), (_, value) =>
    typeof value?.base64 === 'string' ? Uint8Array.from(atob(value.base64), (text) => text.charCodeAt(0)) : value,
  );
  const faults: string[] = [];
  for (const test of task.cases) {
    const fault = await faultOf(library, test, task);
    if (fault) faults.push(`${test.format}, ${test.file}: ${fault}`);
  }
  const backends = [library, ...Object.values(library)].flatMap((part: Library) => part.backend?.() ?? []);
  return { backends, passed: task.cases.length - faults.length, faults };
}
