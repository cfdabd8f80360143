// What can go wrong, the line that says so, and the exit code.
import { getSystemErrorMap } from 'node:util';
import { CodecError, type ErrorCode } from '@x/contract';

const BAD_DATA = 1;
export const BAD_USAGE = 2;

/** A failure that the command finds itself. */
export class Failure extends Error {
  constructor(
    readonly code: ErrorCode | 'EEXIST' | 'EISDIR' | 'UNKNOWN_FORMAT',
    message: string,
  ) {
    super(message);
  }
}

export function usageError(message: string): Failure {
  return new Failure('INVALID_ARGUMENT', message);
}

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

const faultsOfData = new WeakSet<object>();

/** The library's `INVALID_ARGUMENT` also covers data that a format cannot hold. This marks `error` as not of usage. */
export function blameData(error: unknown): unknown {
  if (error instanceof CodecError) faultsOfData.add(error);
  return error;
}

export function exitCodeOf(error: unknown): number {
  return codeOf(error) === 'INVALID_ARGUMENT' && !faultsOfData.has(error as object) ? BAD_USAGE : BAD_DATA;
}

/** The library's messages name options; these name the flags that set them. */
const HINTS: Partial<Record<ErrorCode, string>> = {
  KEY_REQUIRED: 'use --key and --iv',
  DICTIONARY_REQUIRED: 'use -O dictionary=@FILE',
};

/** LZ4's decoders name the function for a container, as in `decompressLz4netWrap`. */
const LZ4_ADVICE = /; for this data, call decompress(\w*)/;

function lz4IdOf(name: string): string {
  const id = name.replace(/\B[A-Z]/g, '-$&').toLowerCase();
  return id.includes('lz4') ? id : id ? `lz4-${id}` : 'lz4';
}

const subjects = new WeakMap<object, string>();

/** Runs `work`, and has its error described as being about `subject`. */
export async function about<Result>(subject: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Error && !subjects.has(error)) subjects.set(error, subject);
    throw error;
  }
}

function labelled(name: string | undefined, text: string): string {
  return name === undefined ? text : `${name}: ${text}`;
}

/** One line for `error`, which arose while working on `subject`. */
export function describe(error: unknown, subject = subjects.get(error as object)): string {
  if (!(error instanceof Error)) return labelled(subject, String(error));
  if (error instanceof CodecError) {
    const hint = error.option === 'maxOutputSize' ? 'use -O maxOutputSize=SIZE' : HINTS[error.code];
    const message = error.message
      .replace(LZ4_ADVICE, (_, name: string) => `; it looks like -f ${lz4IdOf(name)}`)
      .replace('unsafePaths "rename"', '--rename-unsafe');
    return labelled(subject, hint ? `${message}; ${hint}` : message);
  }
  const { code, errno, syscall, path = subject } = error as NodeJS.ErrnoException;
  if (code === 'EEXIST' && syscall === 'open') return labelled(path, 'already exists; use --force to overwrite it');
  if (code === 'EEXIST' && syscall === 'mkdir') return labelled(path, 'is not a folder');
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  if (reason && syscall === 'write') return labelled(subject, `cannot write the output: ${reason}`);
  return reason ? labelled(path, reason) : labelled(subject, error.message);
}
