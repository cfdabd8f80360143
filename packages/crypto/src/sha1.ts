import { sha1 as nobleSha1 } from '@noble/hashes/legacy.js';

/** The 20-byte SHA-1 of `data`. `sha1-node.ts` has the same from `node:crypto`. */
export type Sha1 = (data: Uint8Array) => Uint8Array;

export const sha1: Sha1 = (data) => nobleSha1(data);
