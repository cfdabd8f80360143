// One synchronous piece of work for a codec, as data that can go to a worker thread.
import { type Decoded, decodeMeasured, type Examination, encodeBy, examine, type Lender } from '@x/codecs/internal';
import type { CodecFormat } from '@x/contract';
import type { Options } from '../options';
import { asCodec, formatById } from '../registry';

/** With `isGuessed`, the format may refuse a file that it would accept only by a convention. */
interface Guessing {
  isGuessed: boolean;
}

const CALLS = {
  encode: encodeBy,
  decode(
    codec: CodecFormat,
    data: Uint8Array,
    { options, isGuessed }: { options: Options } & Guessing,
    lend?: Lender,
  ): Decoded {
    if (isGuessed) codec.checkGuess?.(data, options);
    return decodeMeasured(codec, data, options, lend);
  },
  examine(codec: CodecFormat, data: Uint8Array, examination: Examination & Guessing) {
    if (examination.isGuessed) codec.checkGuess?.(data, examination.decodeOptions);
    return examine(codec, data, examination);
  },
};

type Call = keyof typeof CALLS;

export type Results = { [Name in Call]: ReturnType<(typeof CALLS)[Name]> };

export interface Task<Name extends Call = Call> {
  format: string;
  call: Name;
  data: Uint8Array;
  settings: Parameters<(typeof CALLS)[Name]>[2];
}

export async function perform<Name extends Call>(
  { format, call, data, settings }: Task<Name>,
  lend?: Lender,
): Promise<Results[Name]> {
  return CALLS[call](asCodec(await formatById(format)), data, settings as never, lend) as Results[Name];
}

/** A worker's answer. An error's own fields do not survive cloning, so they travel beside it. */
export type Reply = { result: Results[Call] } | { error: Error; fields: object };
