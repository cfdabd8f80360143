// The two copies of the built product that are compared.
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ArchiveFormat } from '@x/archive';
import type { CodecFormat } from '@x/contract';
import { build } from 'esbuild';

export type Format = CodecFormat | ArchiveFormat;

/** What is used of `@x/codecs`. */
export interface Library {
  readonly formats: readonly Format[];
  detect(data: Uint8Array, options?: { size?: number }): { format: string }[];
  scan(data: Uint8Array, options?: object): { offset: number; format: string; size: number; plainSize: number }[];
  insert(data: Uint8Array, offset: number, content: Uint8Array, options?: object): Uint8Array;
}

/** `node` is the product as Node loads it. `portable` is its browser build, with kernels run as JavaScript. */
export interface Sides<Side = Library> {
  readonly node: Side;
  readonly portable: Side;
}

/** Bundles the browser build into `file`, and returns what to import for each side. */
export async function prepareSides(file: string): Promise<Sides<string>> {
  const resolveDir = fileURLToPath(new URL('.', import.meta.url));
  const stdin = { contents: "export * from '@x/codecs';", resolveDir };
  await build({ stdin, bundle: true, format: 'esm', platform: 'browser', outfile: file });
  return { node: '@x/codecs', portable: pathToFileURL(file).href };
}

/** What each package that has kernels says it runs on. */
function backendsOf(library: Library): string[] {
  return Object.values(library).flatMap((member: { backend?(): string }) => member.backend?.() ?? []);
}

/** Throws unless all kernels so far ran as WebAssembly on one side, and as JavaScript on the other. */
export function checkBackends({ node, portable }: Sides): void {
  if (backendsOf(portable).includes('wasm') || backendsOf(node).includes('js')) {
    throw new Error('the two sides do not run on different back ends');
  }
}

export async function loadSides(specifiers: Sides<string>): Promise<Sides> {
  const [node, portable]: Library[] = await Promise.all([import(specifiers.node), import(specifiers.portable)]);
  // A package that has once been refused WebAssembly keeps to JavaScript.
  const { WebAssembly } = globalThis;
  Object.assign(globalThis, { WebAssembly: undefined });
  backendsOf(portable);
  Object.assign(globalThis, { WebAssembly });
  checkBackends({ node, portable });
  return { node, portable };
}

export function formatOf(library: Library, id: string): Format {
  const format = library.formats.find((candidate) => candidate.id === id);
  if (!format) throw new Error(`there is no format ${id}`);
  return format;
}

/** False for a format that is only read, or only written from an original. Its samples are all seed files. */
export function writesFromNothing(format: Format): boolean {
  return format.directions.includes('encode') && !(format.kind === 'archive' && format.needsOriginal);
}
