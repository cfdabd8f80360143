// What gzip, zlib and deflate ask of an engine. `node.ts` has those of Node, and `pako-*.ts` those for elsewhere.
import type { Decoder } from '@x/coder/decoder';
import type { Encoder } from '@x/coder/streams';
import type { Bytes } from '@x/contract';

/** What surrounds a deflate stream; `deflate` means nothing does. */
export type Wrapper = 'gzip' | 'zlib' | 'deflate';

export interface InflateSettings {
  readonly wrapper: Wrapper;
  readonly maxOutputSize: number;
  /** Never empty. */
  readonly dictionary?: Uint8Array;
}

export interface DeflateSettings {
  readonly wrapper: Wrapper;
  readonly level: number;
  /** Never empty. */
  readonly dictionary?: Uint8Array;
}

/** A gzip decoder may stop after one member, or go on for as long as the next byte is not zero. */
export type StartInflate = (format: string, settings: InflateSettings) => Decoder;
export type StartDeflate = (settings: DeflateSettings) => Encoder;
export type DeflateWhole = (input: Uint8Array, settings: DeflateSettings) => Bytes;

/** Always the largest window, 32 KiB: some files state a smaller one than they use. */
export const WINDOW_BITS = 15;

/** zlib's C interface takes the wrapper as a part of the window's size. */
export const WRAPPED_BITS = { gzip: 31, zlib: 15, deflate: -15 } as const;

/** Z_NO_FLUSH, Z_SYNC_FLUSH and Z_FINISH. */
export const FLUSHES = { more: 0, flush: 2, end: 4 } as const;
