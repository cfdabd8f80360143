// The input fills every dictionary and window many times, and holds nearly as many words as Carmack's far copies reach.
// Files that were built with these encoders are rebuilt to match, so no digest here may ever change.
import { testPinned, varied } from '@x/testkit';
import {
  compressBpe,
  compressCarmack,
  compressLzw,
  compressRleBash,
  compressRleCcomic,
  compressRleId,
  compressRlew,
} from '../src/index';

const input = varied(130_000);

testPinned('Carmack', compressCarmack, input, [[{}, 'e81d4ecab9d75ddc']]);

testPinned('RLEW', compressRlew, input, [
  [{ code: 0xabcd }, '6cad2f7e8b7bb0d1'],
  [{ code: 0x0101 }, 'af72cfb407906fb5'],
]);

testPinned('Byte-pair', compressBpe, input, [[{ algorithm: 'gamecomp' }, '98eb5a2bcbb34175']]);

testPinned('LZW', compressLzw, input, [
  [{}, '12c7e00ece6135be'],
  [{ preset: 'monster-bash' }, '7b69d08130165569'],
  [
    { maxBits: 12, cwFirst: 258, cwEOF: 257, cwDictReset: 256, resetDictWhenFull: true, resetCodewordLen: true },
    '4464394e4772746c',
  ],
]);

testPinned('Monster Bash RLE', compressRleBash, input, [[{}, 'fbed24740eee984b']]);

testPinned('Captain Comic RLE', compressRleCcomic, input, [[{}, '4eb947f51dcb3dd7']]);

testPinned('id RLE', compressRleId, input, [[{}, '2ff7662b139b0aca']]);
