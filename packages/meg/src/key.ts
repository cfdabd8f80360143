import { parseHex } from '@x/archive/hex';
import { toBytes } from '@x/bitio';
import { type BytesLike, CodecError, type OptionSpecs } from '@x/contract';
import { BLOCK_SIZE, FORMAT } from './constants';

/** The secret of an encrypted version 3 archive. Each game has its own. Give both or neither. */
export interface KeyOptions {
  /** The AES key: 16 bytes, or their hex, with any spaces, commas and `0x`. */
  key?: BytesLike | string;
  /** The initialisation vector, in the same forms. */
  iv?: BytesLike | string;
}

export interface Secret {
  readonly key: Uint8Array;
  readonly iv: Uint8Array;
}

export const KEY_OPTIONS = {
  key: { type: 'bytes', help: "the game's 16-byte AES key, for an encrypted version 3" },
  iv: { type: 'bytes', help: 'the 16-byte IV that goes with the key' },
} as const satisfies OptionSpecs<KeyOptions>;

/** The options with hex turned into bytes, which is the form that `KEY_OPTIONS` checks. */
export function withKeyBytes<Options extends KeyOptions>(options: Options): Options {
  const parsed = { ...options };
  for (const name of ['key', 'iv'] as const) {
    const value = options[name];
    if (typeof value === 'string') parsed[name] = parseHex(FORMAT, value, name);
  }
  return parsed;
}

/** A copy of the key and the IV in checked options. */
export function secretOf(options: KeyOptions): Secret | undefined {
  if (options.key === undefined && options.iv === undefined) return undefined;
  const copyOf = (name: keyof KeyOptions): Uint8Array => {
    const value = options[name] as BytesLike | undefined;
    if (!value) throw new CodecError('INVALID_ARGUMENT', FORMAT, `key and iv go together, and ${name} is missing`);
    const bytes = toBytes(FORMAT, value, name);
    if (bytes.length === BLOCK_SIZE) return bytes.slice();
    throw new CodecError('INVALID_ARGUMENT', FORMAT, `${name} must be ${BLOCK_SIZE} bytes, found ${bytes.length}`);
  };
  return { key: copyOf('key'), iv: copyOf('iv') };
}
