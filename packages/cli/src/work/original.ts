// Reading enough of an existing file for the library to tell how it was written.
import { MAX_IDENTIFIED, type Original } from '@x/codecs/internal';
import type { Flags } from '../flags';
import { readWhole } from '../io/input';
import type { Reading } from '../recognise';
import type { Job } from './batch';
import { isEmbedded, readEmbedded } from './embedded';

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
    return run({ ...task, data, settings: { decodeOptions, identifies, consumed, vets: false } });
  }
  // A format that streams has its layout at its start. Any other may need all of the file to tell.
  const data = await (codec.createDecodeStream ? input.peek(MAX_IDENTIFIED) : readWhole(input));
  const size = input.size ?? Infinity;
  const vets = isGuessed && data.length === size;
  return run({ ...task, data, settings: { decodeOptions, identifies, size, vets } });
}
