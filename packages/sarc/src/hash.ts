// The hashes by which games find entries, and the paths of entries that have nothing else.
import { encodeName, encodingFault, type NameEncoding } from '@x/archive/names';
import { FORMAT } from './constants';

export interface HashRules {
  readonly hashMultiplier: number;
  /** Whether a byte above 127 counts as negative. */
  readonly signedHash: boolean;
  readonly nameEncoding: NameEncoding;
}

export function hashOf(name: Uint8Array, multiplier: number, isSigned: boolean): number {
  let hash = 0;
  for (const byte of name) hash = (Math.imul(hash, multiplier) + (isSigned && byte > 127 ? byte - 256 : byte)) >>> 0;
  return hash;
}

/** The hash that a name would have, unless the encoding cannot store it. */
export function hashOfText(text: string, { hashMultiplier, signedHash, nameEncoding }: HashRules): number | undefined {
  if (encodingFault(FORMAT, text, nameEncoding)) return undefined;
  return hashOf(encodeName(FORMAT, text, nameEncoding), hashMultiplier, signedHash);
}

/** The path under which a nameless entry is listed. */
export function pathOfHash(hash: number): string {
  return `hash_0x${hash.toString(16).padStart(8, '0')}.bin`;
}

/** The hash that a path such as `hash_0x1a2b.bin` stands for. The extension can be any, or none. */
export function hashInPath(path: string): number | undefined {
  const digits = /^hash_0x([\da-fA-F]{1,8})(\.[^/]*)?$/.exec(path)?.[1];
  return digits === undefined ? undefined : Number.parseInt(digits, 16);
}
