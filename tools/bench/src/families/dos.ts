import * as xcodec from '@x/dos/gamecomp';
import { codecFamily, type Job } from '../codecs';

/** Named through a variable, as it has no types. Ours describe it. */
const PEER_PACKAGE: string = '@camoto/gamecomp';
const gamecomp: typeof xcodec = await import(PEER_PACKAGE);

function bothWays(title: string, ours: xcodec.TwoWayAlgorithm, peer: xcodec.TwoWayAlgorithm): Job[] {
  const job = (direction: string, call: 'reveal' | 'obscure'): Job => ({
    title: `${title} ${direction}`,
    buffers: 'new',
    // gamecomp's encoders take seconds for each 100 KB.
    maxSize: 2048,
    ours: (input) => ours[call](input),
    peers: { gamecomp: (input) => peer[call](input) },
  });
  return [
    { ...job('decode', 'reveal'), encode: (data) => ours.obscure(data) },
    { ...job('encode', 'obscure'), decode: (data) => ours.reveal(data) },
  ];
}

export const family = codecFamily([
  ...bothWays('LZW', xcodec.cmp_lzw, gamecomp.cmp_lzw),
  ...bothWays('LZSS', xcodec.cmp_lzss, gamecomp.cmp_lzss),
]);
