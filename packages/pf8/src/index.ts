// The main entry point wherever the `node` export condition does not hold. SHA-1 comes from @noble/hashes.
import { sha1 } from '@x/crypto/sha1';
import { formatsOf } from './formats';
import { opener } from './read';
import { creator } from './write';

export * from './common';

/**
 * Opens a pf8, pf6 or pf2 archive, reading only its index.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data.
 * @example
 * const archive = await openArchive(bytes);
 * const settings = await archive.read('system.ini');
 */
export const openArchive = /* @__PURE__ */ opener(sha1);

/**
 * Returns a builder of a PFS archive: empty, or with the entries, order, version, encoding and unencrypted movies of
 * `from`.
 * @throws `INVALID_ARGUMENT` for a bad option.
 * @example
 * const edited = await createArchive({ from: archive }).set('script/main.ast', text).bytes();
 */
export const createArchive = /* @__PURE__ */ creator(sha1);

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ formatsOf(openArchive, createArchive);
