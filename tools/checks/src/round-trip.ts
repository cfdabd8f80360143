// A real job for any entry of a `formats` table. It runs in Node, in the browser and inside installed projects.
import type { ArchiveFormat } from '@x/archive';
import type { CodecFormat } from '@x/contract';

export type Format = CodecFormat | ArchiveFormat;

/** In capitals, as MEG stores names. */
export const ENTRY_PATH = 'DATA/UNITS.XML';

/** This cipher is for file names, and refuses most other data. */
export function plainFor({ id }: Format, sample: Uint8Array): Uint8Array {
  return id === 'enc-bpa-drally-filename' ? Uint8Array.from('UNITS.XML', (letter) => letter.charCodeAt(0)) : sample;
}

export function expectSame(actual: Uint8Array, expected: Uint8Array, what: string): void {
  if (actual.length === expected.length && actual.every((byte, i) => byte === expected[i])) return;
  throw new Error(`${what}: ${actual.length} bytes that are not the ${expected.length} expected`);
}

export const canWrite = (format: Format): boolean => format.directions.includes('encode');

/** `plain` as a file of the format: encoded, or as the one entry of an archive. */
export async function write(format: Format, plain: Uint8Array): Promise<Uint8Array> {
  if (format.kind === 'archive') return format.create().set(ENTRY_PATH, plain).bytes();
  if (!format.encode) throw new Error(`${format.id} has no encoder`);
  return format.encode(plain);
}

export async function read(format: Format, file: Uint8Array): Promise<Uint8Array> {
  return format.kind === 'archive' ? (await format.open(file)).read(ENTRY_PATH) : format.decode(file);
}

/** Writes and reads back `sample` in every format that can be written, and returns their ids. */
export async function roundTrip(formats: readonly Format[], sample: Uint8Array): Promise<string[]> {
  const writable = formats.filter(canWrite);
  for (const format of writable) {
    const plain = plainFor(format, sample);
    expectSame(await read(format, await write(format, plain)), plain, format.id);
  }
  return writable.map(({ id }) => id);
}
