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

/** Whether a file of the format can be made from nothing. A ROM can only be made from another. */
export function canWrite(format: Format): boolean {
  return format.directions.includes('encode') && !(format.kind === 'archive' && format.needsOriginal);
}

/** `plain` as a file of the format: encoded, or as the one entry of an archive. */
export async function write(format: Format, plain: Uint8Array): Promise<Uint8Array> {
  if (format.kind === 'archive') return format.create().set(ENTRY_PATH, plain).bytes();
  if (!format.encode) throw new Error(`${format.id} has no encoder`);
  return format.encode(plain);
}

export async function read(format: Format, file: Uint8Array): Promise<Uint8Array> {
  return format.kind === 'archive' ? (await format.open(file)).read(ENTRY_PATH) : format.decode(file);
}

async function expectRefusal(format: Format, file: Uint8Array): Promise<void> {
  try {
    await read(format, file);
  } catch (error) {
    if ((error as Error).name === 'CodecError') return;
    throw error;
  }
  throw new Error(`${format.id} read a file of another format`);
}

/** Writes and reads back `sample` in every format, and returns their ids. One that cannot be written must refuse it. */
export async function roundTrip(formats: readonly Format[], sample: Uint8Array): Promise<string[]> {
  for (const format of formats) {
    const plain = plainFor(format, sample);
    if (canWrite(format)) expectSame(await read(format, await write(format, plain)), plain, format.id);
    else await expectRefusal(format, plain);
  }
  return formats.map(({ id }) => id);
}
