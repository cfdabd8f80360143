// Every encoder of the `formats` table, and the data that is hardest on each.

import * as codecs from '@x/codecs';
import { CodecError, type CodecFormat } from '@x/contract';
import { type Options, sharedOptions } from '@x/fuzz/options';
import { variantsOf } from '@x/fuzz/variants';
import { noise, periodic } from '@x/testkit/data';

/** Growth is the cost of an input over the cost of one this many times smaller. */
export const FACTOR = 10;

export const TEXTURES = {
  zeros: (size: number) => new Uint8Array(size).fill(0),
  'a two-byte pattern': (size: number) => periodic(size, 2),
  noise: (size: number) => noise(size),
};

export type Texture = keyof typeof TEXTURES;

export interface Subject {
  readonly id: string;
  /** Its package's namespace in `@x/codecs`. */
  readonly family: string;
  readonly options: Options;
}

export function titleOf({ id, options }: Subject): string {
  return [id, ...Object.values(options)].join(' ');
}

export function codecOf(library: { formats: readonly object[] }, id: string): CodecFormat {
  return (library.formats as CodecFormat[]).find((format) => format.id === id) as CodecFormat;
}

export function decodeOptionsOf(codec: CodecFormat, { options }: Subject): Options {
  return sharedOptions(options, codec.options.decode);
}

/** Whether an encoder has refused the data, as one does whose format cannot state so large a size. */
export function cannotHold(error: unknown): boolean {
  return error instanceof CodecError && ['INVALID_ARGUMENT', 'LIMIT'].includes(error.code);
}

/** By family. */
export function subjects(): Map<string, Subject[]> {
  const families = Object.entries(codecs as Record<string, unknown>).map(([family, member]): [string, Subject[]] => {
    const formats = (member as { formats?: CodecFormat[] }).formats?.filter(({ kind }) => kind === 'codec') ?? [];
    return [
      family,
      formats.flatMap((format) => variantsOf(format).map((options) => ({ id: format.id, family, options }))),
    ];
  });
  return new Map(families.filter(([, list]) => list.length));
}
