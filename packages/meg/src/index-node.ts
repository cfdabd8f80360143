// The main entry point under the `node` export condition. AES comes from node:crypto.
import { decryptCbc, encryptCbc } from '@x/crypto/aes-node';
import { formatsOf } from './formats';
import { opener } from './read';
import { creator } from './write';

export * from './common';

/**
 * Opens a MEG archive, reading only its tables. An encrypted one needs `key` and `iv`.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `KEY_REQUIRED` or `WRONG_KEY`.
 * @example
 * const archive = await openArchive(bytes);
 * const units = await archive.read('data/xml/units.xml');
 */
export const openArchive = /* @__PURE__ */ opener(decryptCbc);

/**
 * Returns a builder of a MEG archive: empty, or with the entries, order, version and key of `from`.
 * @throws `INVALID_ARGUMENT` for a bad option.
 * @example
 * const edited = await createArchive({ from: archive }).set('data/xml/units.xml', text).bytes();
 */
export const createArchive = /* @__PURE__ */ creator(encryptCbc);

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ formatsOf(openArchive, createArchive);
