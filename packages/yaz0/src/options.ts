// The encoders' options.
import { ALGORITHM_HELP, LEVEL, type Level } from '@x/contract';
import { ALGORITHMS, type Algorithm } from './algorithms';
import { BYTE_ORDER, type ByteOrder } from './decode-options';

/** Give a level or an algorithm, not both. With neither, the level is `"default"`. */
export interface MethodOptions<Known extends Algorithm = Algorithm> {
  /** Speed against size; `"max"` is the smallest output. */
  level?: Level;
  /** Write the very bytes that another tool's encoder writes. */
  algorithm?: Known;
}

export interface PaddedOptions<Known extends Algorithm = Algorithm> extends MethodOptions<Known> {
  /** Append zeros up to a multiple of this size. */
  padTo?: number;
}

export interface CompressOptions extends PaddedOptions {
  /** The header's alignment field, which Wii U and Switch games give their output buffer. 0 by default. */
  alignment?: number;
  /** The header's last word, which no known game reads. 0 by default. */
  reserved?: number;
  /** `"Yaz0"` by default. Nothing else differs in `"Yaz1"`. */
  magic?: 'Yaz0' | 'Yaz1';
  /** Of the header's numbers; `"big"` by default. */
  byteOrder?: ByteOrder;
}

export type Yay0Options = PaddedOptions;
export type Mio0Options = PaddedOptions<'nintendo' | 'n64'>;

const ALGORITHM = { type: 'choice', values: ALGORITHMS, help: ALGORITHM_HELP } as const;
const PAD_TO = {
  type: 'integer',
  min: 1,
  max: 0x7fffffff,
  default: 1,
  help: 'append zeros up to a multiple of this size',
} as const;

export const YAZ0_OPTIONS = {
  level: LEVEL,
  algorithm: ALGORITHM,
  alignment: { type: 'integer', max: 0xffffffff, default: 0, help: 'the buffer alignment that the header asks for' },
  padTo: PAD_TO,
  reserved: { type: 'integer', max: 0xffffffff, default: 0, help: "the header's last word" },
  magic: { type: 'choice', values: ['Yaz0', 'Yaz1'], default: 'Yaz0', help: "the file's first four letters" },
  byteOrder: BYTE_ORDER,
} as const;

export const YAY0_OPTIONS = { level: LEVEL, algorithm: ALGORITHM, padTo: PAD_TO } as const;

export const MIO0_OPTIONS = {
  level: LEVEL,
  algorithm: { type: 'choice', values: ['nintendo', 'n64'], help: ALGORITHM_HELP },
  padTo: PAD_TO,
} as const;
