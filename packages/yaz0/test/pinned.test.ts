// The input makes mk8's buffer slide twice, and ctgp's table clear out its dead slots many times.
// Files that were built with these encoders are rebuilt to match, so no digest here may ever change.
import { testPinned, varied } from '@x/testkit';
import { compress, compressMio0, compressYay0 } from '../src/index';

const input = varied();

testPinned('Yaz0', compress, input, [
  [{ algorithm: 'nintendo' }, '791d9a1ec1d6ad37'],
  [{ algorithm: 'n64' }, '791d9a1ec1d6ad37'],
  [{ algorithm: 'mkw-sp' }, '14d8709abf75030f'],
  [{ algorithm: 'haroohie' }, '31fa7b2267f88e90'],
  [{ algorithm: 'ctgp' }, '8fb99f87e6031919'],
  [{ algorithm: 'mk8' }, '5e5aabd32c2ecad4'],
  [{ algorithm: 'worst-case' }, '93d204a52d086bd7'],
]);

testPinned('Yay0', compressYay0, input, [
  [{ algorithm: 'nintendo' }, 'f6075e108fc8a4e5'],
  [{ algorithm: 'n64' }, 'f6075e108fc8a4e5'],
  [{ algorithm: 'mkw-sp' }, '37ce7f47a7e8896d'],
  [{ algorithm: 'haroohie' }, 'b16dd2180fd80d27'],
  [{ algorithm: 'ctgp' }, 'b25b40cad7bb3630'],
  [{ algorithm: 'mk8' }, '6bdbec0a1dcaa749'],
  [{ algorithm: 'worst-case' }, '6becb2b185a10a44'],
]);

testPinned('MIO0', compressMio0, input, [
  [{ algorithm: 'nintendo' }, '7ff401d2f00786b9'],
  [{ algorithm: 'n64' }, '7ff401d2f00786b9'],
]);
