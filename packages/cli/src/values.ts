// Option values, from the text that a user types.
import fs from 'node:fs';
import { join } from 'node:path';
import { parseHex } from '@x/archive/hex';
import type { OptionSpec } from '@x/contract';
import { advise, describe, usageError } from './errors';
import { statOf } from './io/stat';
import { suggestion } from './suggest';

const BOOLEANS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

/** Short secrets, which people keep in text files: as hex where the option takes bytes. */
const SECRETS = ['key', 'iv'];

/** Decimal, `0x` hex, or decimal with K, M or G for powers of 1024. */
export function parseInteger(text: string): number | undefined {
  const match = /^([-+]?)(?:(0x[\da-f]+)|(\d+)(?:([kmg])(?:i?b)?)?)$/i.exec(text.trim());
  if (!match) return undefined;
  const [, sign, hex, decimal, unit] = match;
  const value = Number(hex ?? decimal) * 1024 ** (unit ? 'kmg'.indexOf(unit.toLowerCase()) + 1 : 0);
  if (!Number.isSafeInteger(value)) return undefined;
  return sign === '-' ? 0 - value : value;
}

/** The text of a file as editors and shells save it. */
function textOf(bytes: Uint8Array): string {
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const isWide = isBigEndian || bytes[0] === 0xff || bytes[1] === 0;
  return new TextDecoder(isWide ? `utf-16${isBigEndian ? 'be' : 'le'}` : 'utf-8').decode(bytes);
}

function readValue(name: string, file: string): Uint8Array {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw usageError(`cannot read ${name} from ${describe(error, file)}`);
  }
}

/** The text itself, or for a secret `@FILE`, without the end of its line. */
function parseString(name: string, text: string): string {
  if (!SECRETS.includes(name) || !text.startsWith('@')) return text;
  return textOf(readValue(name, text.slice(1))).replace(/\r?\n$/, '');
}

/** The files directly in a folder, but for hidden ones, in order of name. */
function readFolder(name: string, folder: string): Uint8Array[] {
  const names = fs.readdirSync(folder).filter((file) => !file.startsWith('.'));
  const files = names.sort().flatMap((file) => (statOf(join(folder, file))?.isFile() ? join(folder, file) : []));
  if (!files.length) throw usageError(`cannot read ${name} from ${folder}: the folder has no files`);
  return files.map((file) => readValue(name, file));
}

/** Hex as it was typed. A file's name in its place gets the advice to mark it with `@`. */
function parseTypedHex(format: string, name: string, text: string): Uint8Array {
  try {
    return parseHex(format, text, name);
  } catch (error) {
    // Any other text may be a mistyped secret, which must not be shown.
    if (!fs.existsSync(text)) throw error;
    const flags = SECRETS.includes(name) ? `--${name}-file ${text} or --${name} "@${text}"` : `-O ${name}=@${text}`;
    throw advise(error as Error, `to read it from that file, use ${flags}`);
  }
}

/** Hex, or `@FILE` for the bytes of a file. An option that takes several values also takes `@FOLDER`. */
function parseBytes(format: string, name: string, { multiple }: OptionSpec, text: string): Uint8Array | Uint8Array[] {
  if (!text.startsWith('@')) return parseTypedHex(format, name, text);
  if (multiple && statOf(text.slice(1))?.isDirectory()) return readFolder(name, text.slice(1));
  const bytes = readValue(name, text.slice(1));
  const hex = SECRETS.includes(name) ? textOf(bytes) : undefined;
  return hex !== undefined && /^[\s -~]*$/.test(hex) ? parseHex(format, hex, `${name} in ${text.slice(1)}`) : bytes;
}

/** Whether the option can be given as text. Callbacks and signals cannot. */
export function isSettable({ type }: OptionSpec): boolean {
  return type !== 'function' && type !== 'signal';
}

/** What the option takes, as `xcodec formats` shows it. */
export function syntaxOf({ type, values = [], min = 0, max, multiple }: OptionSpec): string {
  const own: Partial<Record<OptionSpec['type'], string>> = {
    boolean: 'true | false',
    integer: `${min}..${max ?? ''}`,
    string: 'TEXT',
    strings: 'TEXT,TEXT...',
    bytes: multiple ? 'HEX | @FILE | @FOLDER' : 'HEX | @FILE',
  };
  return [own[type] ?? [], values].flat().join(' | ');
}

function parseByType(format: string, name: string, spec: OptionSpec, text: string): unknown {
  const { type, min = 0, max = Infinity } = spec;
  if (type === 'boolean') return BOOLEANS.get(text.toLowerCase());
  if (type === 'string') return parseString(name, text);
  if (type === 'strings') return text.split(',').flatMap((item) => item.trim() || []);
  if (type === 'bytes') return parseBytes(format, name, spec, text);
  if (type !== 'integer') return undefined;
  const value = /^inf(inity)?$/i.test(text) ? Infinity : parseInteger(text);
  return value !== undefined && value >= min && value <= max ? value : undefined;
}

/** The value that `text` stands for. With no text, a boolean is true. */
export function parseValue(format: string, name: string, spec: OptionSpec, text: string | undefined): unknown {
  if (text === undefined) {
    if (spec.type === 'boolean') return true;
    throw usageError(`${name} needs a value: -O ${name}=VALUE, which takes ${syntaxOf(spec)}`);
  }
  const { values = [] } = spec;
  const listed = values.find(
    (value) => String(value).toLowerCase() === text.toLowerCase() || value === parseInteger(text),
  );
  const value = listed ?? parseByType(format, name, spec, text);
  if (value !== undefined) return value;
  const words = values.filter((word) => typeof word === 'string');
  throw usageError(`${name} of ${format} cannot be '${text}'${suggestion(text, words, `it takes ${syntaxOf(spec)}`)}`);
}
