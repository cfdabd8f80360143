import { cbc } from '@noble/ciphers/aes.js';

/**
 * One direction of AES-128-CBC without padding: `data` is whole blocks, less than 2 GiB, and the result is as long.
 * `aes-node.ts` has the same from `node:crypto`.
 */
export type AesCbc = (key: Uint8Array, iv: Uint8Array, data: Uint8Array) => Uint8Array;

export const encryptCbc: AesCbc = (key, iv, data) => cbc(key, iv, { disablePadding: true }).encrypt(data);

export const decryptCbc: AesCbc = (key, iv, data) => cbc(key, iv, { disablePadding: true }).decrypt(data);
