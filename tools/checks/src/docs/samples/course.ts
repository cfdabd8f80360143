// samples/course.szs, the file that the README edits. All of its content is made up here.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createArchive, encode } from '@x/codecs';
import { ROOT } from '@x/packaging/packages';

export const COURSE = join(ROOT, 'samples/course.szs');

const SIGN = `The bridge is out. Turn left for the long way round.
The long way round is longer than the bridge, but the bridge is out.
Please do not drive on the bridge until the bridge is open again.
`;

/** Yaz0 around a U8 archive. That holds a second archive, in which the sign is compressed with LZ10. */
export function makeCourse(): Promise<Uint8Array> {
  // The bytes of an `algorithm` never change, while those of a level may.
  const sign = encode('lz10', new TextEncoder().encode(SIGN), { algorithm: 'gbagfx' });
  return createArchive('u8', { dotFolder: true, wrap: { format: 'yaz0', options: { algorithm: 'nintendo' } } })
    .set('course.txt', 'Three laps around the lake.\n')
    .set('text.arc', createArchive('u8').set('name.txt', 'Lakeside Loop\n').set('sign.txt', sign))
    .bytes();
}

/** Fails if the committed file is not what `makeCourse` makes. With `write`, it renews the file first. */
export async function checkCourse(write: boolean): Promise<void> {
  const made = await makeCourse();
  if (write) writeFileSync(COURSE, made);
  assert(readFileSync(COURSE).equals(made), 'to renew it, run: node tools/run.mjs check commands --write');
}
