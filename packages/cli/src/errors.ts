// What can go wrong, the line that says so, and the exit code.
import { getSystemErrorMap } from 'node:util';
import { CodecError, type ErrorCode, type FormatBase, type OptionSpec } from '@x/contract';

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

/** The formats that have been loaded, by id. An error can only come from one of them. */
export const loadedFormats = new Map<string, FormatBase>();

/** Options that are not set through a format's `-O`, or that every command takes. */
const FLAG_ADVICE: Record<string, string> = {
  maxOutputSize: 'use -O maxOutputSize=SIZE',
  unsafePaths: 'use --rename-unsafe',
  moveTo: '--move-to OFFSET puts it elsewhere',
  allowLarger: 'if it does, use --allow-larger',
};

/** The option that an error's code stands for, if the error names none. */
const OPTION_OF_CODE: Partial<Record<ErrorCode, string>> = { KEY_REQUIRED: 'key', DICTIONARY_REQUIRED: 'dictionary' };

/** The ways to write an option with `-O`. The default of a choice is left out, since it is what has just failed. */
function settingsOf(name: string, { type, values = [], default: usual }: OptionSpec): string[] {
  if (type === 'choice') return values.filter((value) => value !== usual).map((value) => `${name}=${value}`);
  if (type === 'boolean') return [usual ? `${name}=false` : name];
  return [`${name}=${type === 'bytes' ? '@FILE' : type === 'integer' ? 'NUMBER' : 'TEXT'}`];
}

/** How to set the option that would help. Nothing, if the format has no such option. */
function optionAdvice({ code, format, option = OPTION_OF_CODE[code] }: CodecError): string | undefined {
  if (option === undefined) return undefined;
  if (Object.hasOwn(FLAG_ADVICE, option)) return FLAG_ADVICE[option];
  const { encode, decode } = loadedFormats.get(format)?.options ?? {};
  const spec = decode?.[option] ?? encode?.[option];
  if (spec && code === 'KEY_REQUIRED') return decode?.iv ? 'use --key and --iv' : 'use --key';
  return spec && `use -O ${settingsOf(option, spec).join(' or -O ')}`;
}

const addedAdvice = new WeakMap<object, string>();

/** Has `error` described with one more piece of advice at its end. */
export function advise(error: Error, advice: string): Error {
  addedAdvice.set(error, advice);
  return error;
}

/** The library's message speaks of functions and options. This one is made from the fields, and speaks of flags. */
function describeCodecError(error: CodecError): string {
  const { format, reason, offset, path, looksLike } = error;
  const fault = `${format}: ${reason}${offset === undefined ? '' : ` (at byte ${offset})`}`;
  const advice = [looksLike && `it looks like -f ${looksLike}`, optionAdvice(error), addedAdvice.get(error)];
  return [labelled(path, fault), ...advice.filter(Boolean)].join('; ');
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

/** The calls by which a full disk shows. Whoever writes gives their errors the output's `path`. */
const WRITING_CALLS = ['write', 'fsync'];

function labelled(name: string | undefined, text: string): string {
  return name === undefined ? text : `${name}: ${text}`;
}

/** One line for `error`, which arose while working on `subject`. */
export function describe(error: unknown, subject = subjects.get(error as object)): string {
  if (!(error instanceof Error)) return labelled(subject, String(error));
  if (error instanceof CodecError) return labelled(subject, describeCodecError(error));
  const { code, errno, syscall = '', path = subject } = error as NodeJS.ErrnoException;
  if (code === 'EEXIST' && syscall === 'open') return labelled(path, 'already exists; use --force to overwrite it');
  if (code === 'EEXIST' && syscall === 'mkdir') return labelled(path, 'is not a folder');
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  if (reason && WRITING_CALLS.includes(syscall)) return labelled(path, `cannot write the output: ${reason}`);
  return reason ? labelled(path, reason) : labelled(subject, error.message);
}
