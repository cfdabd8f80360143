import type { ArchiveFormat } from '@x/archive';
import type { CodecFormat } from '@x/contract';
import { seededRandom } from '@x/testkit/data';
import type { Case } from './case';
import { checkCreate, checkOpen } from './check-archive';
import { checkDecode, checkEncode } from './check-codec';
import { checkScan } from './check-scan';
import { formatOf, type Library, type Sides } from './library';
import { agree } from './outcome';

/** Runs one case on both sides and returns its outcome. Any exception is a finding. */
export function check(sides: Sides, trial: Case): unknown {
  const { action, input } = trial;
  const random = seededRandom(trial.salt);
  if (action === 'detect') {
    checkScan(sides, input, random);
    const options = random(4) ? {} : { size: input.length + random(2 ** random(34)) };
    // Brotli is detected by a trial decode, which `agree` knows to differ.
    const detect = (side: Library): unknown => side.detect(input, options).filter(({ format }) => format !== 'brotli');
    return agree('detect', detect(sides.node), detect(sides.portable));
  }
  const pair = { node: formatOf(sides.node, trial.format), portable: formatOf(sides.portable, trial.format) };
  if (pair.node.kind === 'archive') {
    return (action === 'encode' ? checkCreate : checkOpen)(pair as Sides<ArchiveFormat>, trial, random);
  }
  return (action === 'encode' ? checkEncode : checkDecode)(pair as Sides<CodecFormat>, trial, random);
}
