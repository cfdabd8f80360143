// Puts a package's formats through their cases. It runs in the browser and in every other runtime.
import type { Archive, ArchiveFormat } from '@x/archive';
import type { CodecFormat } from '@x/contract';
import { expectSame, type Format, read } from '../round-trip';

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
  /** The format that is decoded first. Everything else in the case is about the decoded bytes. */
  wrapper?: string;
  /** Whether an archive made from this one, with no change, must be the same bytes. */
  rebuild?: boolean;
  /** The changes that turn `original` into this archive. An entry with no content takes it from this archive. */
  edit?: { options?: object; set?: [path: string, content?: Uint8Array | null][]; delete?: string[] };
  original?: Uint8Array;
}

export interface Task {
  cases: Case[];
  /** Formats whose encoder here is not the one that runs in Node, so that only a round trip can be asked of it. */
  ownEncoders: string[];
  /** What must fail with `UNSUPPORTED` here, by format. */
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

async function runArchive(format: ArchiveFormat, test: Case, bytes: Uint8Array): Promise<void> {
  const open = (source: Uint8Array): Promise<Archive> => format.open(new Blob([source as BlobPart]), test.open);
  const archive = await open(bytes);
  const contents = await Promise.all(archive.entries.map((entry) => archive.read(entry)));
  if (test.error) return;
  const { entries = [], build, rebuild, edit } = test;
  const [found, expected] = [archive.entries, entries].map((list) => list.map(({ path }) => path).join(', '));
  if (found !== expected) throw new Error(`the entries are ${found}, not ${expected}`);
  await Promise.all(entries.map(({ path, sha256 }, i) => expectDigest(contents[i], sha256, path)));
  if (build) {
    const builder = format.create(build);
    for (const [i, { path }] of entries.entries()) builder.set(path, contents[i]);
    expectSame(await builder.bytes(), bytes, 'writing');
  }
  if (rebuild) expectSame(await format.create({ from: archive }).bytes(), bytes, 'writing it back unchanged');
  if (edit) {
    const builder = format.create({ from: await open(test.original as Uint8Array), ...edit.options });
    for (const [path, content] of edit.set ?? []) builder.set(path, content ?? (await archive.read(path)));
    for (const path of edit.delete ?? []) builder.delete(path);
    expectSame(await builder.bytes(), bytes, 'editing');
  }
}

async function runCase(formats: readonly Format[], test: Case, task: Task): Promise<void> {
  const formatOf = (id: string): Format => {
    const format = formats.find((each) => each.id === id);
    if (!format) throw new Error(`there is no format ${id}`);
    return format;
  };
  const format = formatOf(test.format);
  if (format.kind !== 'archive') return runCodec(format, test, task);
  return runArchive(format, test, test.wrapper ? await read(formatOf(test.wrapper), test.bytes) : test.bytes);
}

async function faultOf(library: Library, test: Case, task: Task): Promise<string | undefined> {
  const missing = task.unsupported[test.format] ?? [];
  const isRefused = missing.includes('decode') || (missing.includes('encode') && (test.encode || test.rival));
  const wanted = isRefused ? 'UNSUPPORTED' : test.error;
  try {
    await runCase(library.formats, test, task);
    return wanted && `no error, expected ${wanted}`;
  } catch (error) {
    const isWanted = error instanceof library.CodecError && [error.code, 'any'].includes(wanted as string);
    return isWanted ? undefined : `${error}${wanted ? ` (expected ${wanted})` : ''}`;
  }
}

/** Runs a task that `taskToJson` wrote. */
export async function runTask(library: Library, json: string): Promise<Report> {
  const task: Task = JSON.parse(json, (_, value) =>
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
