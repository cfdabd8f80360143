// The input is many times the window, and several of the parser's segments.
// Files that were built with these encoders are rebuilt to match, so no digest here may ever change.
import { testPinned, varied } from '@x/testkit';
import { compress, compressBlz, compressRle } from '../src/index';

const input = varied(400_000);

testPinned('LZ10', compress, input, [
  [{ algorithm: 'ekona' }, 'a2f152696092d0df'],
  [{ algorithm: 'ekona', header: false }, 'd23de3e34f432691'],
  [{ algorithm: 'ekona', vramSafe: false }, 'ef5f7ba511479316'],
  [{ algorithm: 'gbagfx' }, '178b9d8cad0bb493'],
  [{ algorithm: 'gbagfx', vramSafe: false }, 'de2cfdc379a134f5'],
]);

testPinned('BLZ', compressBlz, input, [
  [{ algorithm: 'nintendo' }, 'f0a72811ee85ef30'],
  [{ algorithm: 'nintendo', plainPrefix: 16384 }, '7a629f5cd8427b86'],
]);

testPinned('RLE', compressRle, input, [[{ algorithm: 'gbagfx' }, 'dd97540cb4b9cce3']]);
