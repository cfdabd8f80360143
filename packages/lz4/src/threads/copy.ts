// Copies to and from shared memory. There V8's `set` goes a byte at a time unless both sides are aligned alike, which is
// ten times slower than usual. Node's `fill` has no such case. Deno's is slower still.
import { Buffer } from 'node:buffer';
import { allocate } from '@x/bitio';
import type { Bytes } from '@x/contract';

/** Below this size the call of `fill` costs more than it gains. */
const LEAST_FILLED = 0x400;

/** As `target.set(source, at)`. */
export function copyShared(target: Uint8Array, source: Uint8Array, at = 0): void {
  if (source.length < LEAST_FILLED || process.versions.deno) target.set(source, at);
  else Buffer.from(target.buffer, target.byteOffset + at, source.length).fill(source);
}

/** The parts end to end, in a new buffer that is not shared. */
export function joinShared(format: string, parts: readonly Uint8Array[]): Bytes {
  const joined = allocate(
    format,
    parts.reduce((sum, part) => sum + part.length, 0),
  );
  let at = 0;
  for (const part of parts) {
    copyShared(joined, part, at);
    at += part.length;
  }
  return joined;
}
