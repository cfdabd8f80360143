// Reading enough of an existing file for the library to tell how it was written.
import { MAX_IDENTIFIED, type Original } from '@x/codecs/internal';
import { codeOf } from '../errors';
import type { Flags } from '../flags';
import { readWhole } from '../io/input';
import type { Reading } from '../recognise';
import { isEmbedded, readEmbedded } from './embedded';
import type { Job } from './job';

export async function examineInput(
  reading: Reading,
  { input, run }: Job,
  flags: Flags,
  { identifies = true } = {},
): Promise<Original> {
  const { codec, options: decodeOptions, isGuessed } = reading;
  const task = { format: codec.id, call: 'examine' } as const;
  if (isEmbedded(flags)) {
    const { data, consumed } = await readEmbedded(reading, input);
    return run({ ...task, data, settings: { decodeOptions, identifies, consumed, isGuessed: false } });
  }
  const examineIn = (data: Uint8Array): Promise<Original> => {
    const size = input.size ?? Infinity;
    const isWholeGuess = isGuessed && data.length === size;
    return run({ ...task, data, settings: { decodeOptions, identifies, size, isGuessed: isWholeGuess } });
  };
  if (codec.createDecodeStream) {
    // A format that streams has its layout at its start, unless only decoding can tell whether it uses a dictionary.
    const start = await input.peek(MAX_IDENTIFIED);
    try {
      return await examineIn(start);
    } catch (error) {
      if (codeOf(error) !== 'TRUNCATED' || start.length === input.size) throw error;
    }
  }
  return examineIn(await readWhole(input));
}
