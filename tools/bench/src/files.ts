import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { InputFile } from './suite';

/** old_koopa_64.arc, a Mario Kart Wii course of 2,574,368 bytes. */
const REFERENCE_SHA256 = 'f7b37d9cc2a12e6c2bb34a6ad4a6dfad572490d5a17260e04eaead80cbd338ed';

/** The file at `path`, or all the files under it. Empty files have no speed, and are left out. */
export function readInputs(path: string): InputFile[] {
  if (statSync(path).isDirectory()) {
    return readdirSync(path)
      .sort()
      .flatMap((name) => readInputs(join(path, name)));
  }
  const data = readFileSync(path);
  const isReference = createHash('sha256').update(data).digest('hex') === REFERENCE_SHA256;
  return data.length ? [{ name: basename(path), path, data, isReference }] : [];
}
