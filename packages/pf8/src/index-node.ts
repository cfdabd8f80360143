// The main entry point under the `node` export condition. SHA-1 comes from node:crypto.
import { sha1 } from '@x/crypto/sha1-node';
import { formatsOf } from './formats';
import { opener } from './read';
import { creator } from './write';

export * from './common';

/** Opens a pf8, pf6 or pf2 archive, reading only its index. */
export const openArchive = /* @__PURE__ */ opener(sha1);

/** A builder of a PFS archive: empty, or with the entries, version, encoding and plain movies of `from`. */
export const createArchive = /* @__PURE__ */ creator(sha1);

/** This package's formats, as data. */
export const formats = /* @__PURE__ */ formatsOf(openArchive, createArchive);
