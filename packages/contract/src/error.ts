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

/** What a caller can do about an error. */
export interface Remedy {
  /** The option that would help. */
  option?: string;
  /** The id of the format that the data seems to be in. */
  looksLike?: string;
  /** The same in words, for a caller of the library. It ends the message, and is no part of `reason`. */
  advice: string;
}

/** The error of every xcodec package. `instanceof` holds whichever package the class was imported from. */
export class CodecError extends Error {
  declare readonly code: ErrorCode;
  /** The id of the format that was being read or written. */
  declare readonly format: string;
  /** What is wrong, in words: the message without the format, the offset, the path and any advice. */
  declare readonly reason: string;
  /** Where in the input the fault lies, when that is known. */
  declare readonly offset: number | undefined;
  /** The name of the option that would help, such as `maxOutputSize` or `dictionary`. */
  declare readonly option?: string;
  /** The id of another format that the data seems to be in. */
  declare readonly looksLike?: string;
  /** The entry in which it happened, through all the archives that hold it: `data/talk.narc/00003.bin`. */
  declare readonly path?: string;
  /** With some `CHECKSUM` errors: the bytes decoded so far. Nothing vouches for them. */
  declare partialOutput?: Uint8Array;

  constructor(code: ErrorCode, format: string, reason: string, offset?: number) {
    super(`${format}: ${reason}${offset === undefined ? '' : ` (at byte ${offset})`}`);
    Object.assign(this, { name: 'CodecError', code, format, reason, offset });
    Object.defineProperty(this, BRAND, {});
  }

  // Each package holds its own copy of this class, so the prototype chain cannot tell.
  static override [Symbol.hasInstance](value: unknown): value is CodecError {
    return BRAND in Object(value);
  }
}

/** Adds a remedy to `error`, as fields for programs and as the end of its message for people. */
export function withRemedy(error: CodecError, { advice, ...fields }: Remedy): CodecError {
  return Object.assign(error, fields, { message: `${error.message}; ${advice}` });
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
