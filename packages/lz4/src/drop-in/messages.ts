// npm `lz4`'s error messages, which its users' code may match.
import { CodecError } from '@x/contract';

type Rewording = readonly [RegExp, (...groups: string[]) => string];

const upper = (digits: string): string => Number.parseInt(digits, 16).toString(16).toUpperCase();

const REWORDINGS: readonly Rewording[] = [
  [/found the end of the input/, () => 'Unexpected end of LZ4 stream'],
  [/found (\w\w) (\w\w) (\w\w) (\w\w) /, (...bytes) => `Invalid magic number: ${upper(bytes.reverse().join(''))}`],
  [/version 1, found (\d)/, (version) => `Invalid version: ${version} != 1`],
  [/reserved bit/, () => 'Reserved bit set'],
  [/size code from 4, found (\d)/, (code) => `Invalid block max size: ${code}`],
  [/header checksum/, () => 'Invalid stream descriptor checksum'],
  [/block checksum/, () => 'Invalid block checksum'],
  [/content checksum \w+, found (\w+)/, (stored) => `Invalid stream checksum: ${upper(stored)}`],
];

/** Gives a decoder's error the original's wording. Its own message stays as `cause`, and its `code` is kept. */
export function reword(error: unknown): unknown {
  if (!(error instanceof CodecError) || error.offset === undefined || error.cause) return error;
  const { message, offset } = error;
  const found = REWORDINGS.find(([pattern]) => pattern.test(message));
  if (!found && error.code !== 'CORRUPT') return error;
  const text = found ? found[1](...(found[0].exec(message)?.slice(1) ?? [])) : `Invalid data block: ${offset}`;
  const hint = /; for this data, .*/.exec(message);
  error.cause = message;
  error.message = `${text} @${offset}${hint ? `${hint[0]} from @x/lz4` : ''}`;
  return error;
}
