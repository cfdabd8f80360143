// Round trips at the sizes and distances where fields wrap.
import { CodecError } from '@x/contract';
import { mixed, noise, periodic } from '@x/testkit/data';
import type { Run, Tally } from './case';
import type { Format } from './library';
import type { Options } from './options';
import { variantsOf } from './variants';

/** The windows and the 8- and 16-bit fields of the formats. */
const SMALL_EDGES = [256, 4096, 8192, 32_768, 65_536];
const LARGE_EDGE = 2 ** 24;

function* inputsOf(format: Format): Generator<[Uint8Array, Options]> {
  const variants = variantsOf(format);
  for (const size of SMALL_EDGES.flatMap((edge) => [edge - 1, edge, edge + 1])) {
    // The last repeats itself at just this distance.
    for (const input of [new Uint8Array(size), periodic(size, 3), noise(size), periodic(size + 300, size)]) {
      for (const options of variants) yield [input, options];
    }
  }
  if (!variants.length) return;
  yield [noise(LARGE_EDGE - 1), {}];
  yield [new Uint8Array(LARGE_EDGE), {}];
  yield [periodic(LARGE_EDGE + 1, 3), {}];
  yield [mixed(LARGE_EDGE + 4), {}];
}

/** `refused` counts the inputs that an encoder cannot represent. */
export async function edges(format: Format, run: Run, stopped: () => boolean): Promise<Tally> {
  const tally: Tally = { roundTrips: 0, accepted: 0, refused: 0 };
  let salt = 0;
  for (const [input, options] of inputsOf(format)) {
    if (stopped()) break;
    const outcome = await run({ action: 'encode', format: format.id, input, options, salt: salt++ });
    if (outcome instanceof CodecError) tally.refused++;
    else if (outcome) tally.roundTrips++;
  }
  return tally;
}
