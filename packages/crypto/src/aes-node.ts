import { createCipheriv, createDecipheriv } from 'node:crypto';
import type { AesCbc } from './aes';

// With padding off, `update` holds no whole block back, so `final` would add nothing.

export const encryptCbc: AesCbc = (key, iv, data) =>
  createCipheriv('aes-128-cbc', key, iv).setAutoPadding(false).update(data);

export const decryptCbc: AesCbc = (key, iv, data) =>
  createDecipheriv('aes-128-cbc', key, iv).setAutoPadding(false).update(data);
