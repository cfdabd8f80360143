import { cbc } from '@noble/ciphers/aes.js';

/**
 * One direction of AES-128-CBC, in place and without padding: `data` is whole blocks.
 * `aes-node.ts` has the same from `node:crypto`.
 */
export type AesCbc = (key: Uint8Array, iv: Uint8Array, data: Uint8Array) => void;

export const encryptCbc: AesCbc = (key, iv, data) => data.set(cbc(key, iv, { disablePadding: true }).encrypt(data));

export const decryptCbc: AesCbc = (key, iv, data) => data.set(cbc(key, iv, { disablePadding: true }).decrypt(data));
