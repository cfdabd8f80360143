/** Why an operation failed. The codes are stable; messages are not. */
export type ErrorCode =
  | 'TRUNCATED'
  | 'CORRUPT'
  | 'BAD_MAGIC'
  | 'CHECKSUM'
  | 'LIMIT'
  | 'UNSUPPORTED'
  | 'KEY_REQUIRED'
  | 'WRONG_KEY'
  | 'DICTIONARY_REQUIRED'
  | 'INVALID_PATH'
  | 'INVALID_ARGUMENT'
  | 'NOT_FOUND'
  | 'OUTPUT_TOO_SMALL';

const BRAND = /* @__PURE__ */ Symbol.for('xcodec.CodecError');

/** The error of every xcodec package. `instanceof` holds whichever package the class was imported from. */
export class CodecError extends Error {
  declare readonly code: ErrorCode;
  /** The id of the format that was being read or written. */
  declare readonly format: string;
  /** Where in the input the fault lies, when that is known. */
  declare readonly offset: number | undefined;
  /** With some `CHECKSUM` errors: the bytes decoded so far. Nothing vouches for them. */
  declare partialOutput?: Uint8Array;

  constructor(code: ErrorCode, format: string, message: string, offset?: number) {
    super(`${format}: ${message}${offset === undefined ? '' : ` (at byte ${offset})`}`);
    Object.assign(this, { name: 'CodecError', code, format, offset });
    Object.defineProperty(this, BRAND, {});
  }

  // Each package holds its own copy of this class, so the prototype chain cannot tell.
  static override [Symbol.hasInstance](value: unknown): value is CodecError {
    return BRAND in Object(value);
  }
}

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return Object(value) === value ? {}.toString.call(value).slice(8, -1) : String(value);
}

/** The error for a caller's bad value. */
export function invalidArgument(format: string, name: string, expected: string, found: unknown): CodecError {
  return new CodecError('INVALID_ARGUMENT', format, `${name} must be ${expected}, found ${show(found)}`);
}
