import { testCodec } from '@x/testkit';
import * as nds from '../src';

const bound = nds.compressBound;
// Short runs through the suite's edge sizes, for variants that share all but a plan with one that gets the full run.
const briefly = { onlySizes: true, sizes: [0, 1, 3, 4097, 65537] };

const lz10 = (options, extra = {}) =>
  testCodec(`LZ10 ${JSON.stringify(options)}`, {
    encode: (data) => nds.compress(data, options),
    decode: nds.decompress,
    decodeInto: nds.decompressInto,
    bound,
    ...extra,
  });
lz10({});
lz10({ level: 'fast', prefix: 'LZ77' }, briefly);
lz10({ level: 'max', vramSafe: false }, briefly);
lz10({ algorithm: 'ekona' }, briefly);
lz10({ algorithm: 'gbagfx' }, briefly);

testCodec('LZ10 without a header', {
  encode: (data) => nds.compress(data, { header: false }),
  decode: (data, options) => nds.decompressLz10(data, { header: false, ...options }),
  decodeInto: (data, output) => nds.decompressLz10Into(data, output, { header: false }),
  bound,
  whenCut: 'prefix',
  ...briefly,
});

for (const level of ['fast', 'default', 'max']) {
  testCodec(`LZ11 ${level}`, {
    encode: (data) => nds.compressLz11(data, { level }),
    decode: nds.decompressLz11,
    decodeInto: nds.decompressLz11Into,
    bound,
    sizes: [18, 19, 274, 275, 65810, 65811, 65813],
    onlySizes: level !== 'default',
  });
}

for (const options of [{}, { level: 'max' }, { algorithm: 'nintendo', plainPrefix: 100 }]) {
  testCodec(`BLZ ${JSON.stringify(options)}`, {
    encode: (data) => nds.compressBlz(data, options),
    decode: nds.decompressBlz,
    decodeInto: nds.decompressBlzInto,
    bound,
    whenCut: 'anything',
    ...(Object.keys(options).length ? briefly : { sizes: [4098, 4099, 4101] }),
  });
}

for (const options of [{ algorithm: 'gbagfx' }, { level: 'max' }, { header: false }]) {
  const { header } = options;
  testCodec(`RLE ${JSON.stringify(options)}`, {
    encode: (data) => nds.compressRle(data, options),
    decode: (data, limits) => nds.decompressRle(data, { header, ...limits }),
    decodeInto: (data, output) => nds.decompressRleInto(data, output, { header }),
    bound,
    whenCut: header === false ? 'prefix' : undefined,
    sizes: [127, 128, 129, 130, 131, 132, 133],
  });
}

for (const bits of [4, 8]) {
  testCodec(`Huffman ${bits}`, {
    encode: (data) => nds.compressHuffman(data, { bits }),
    decode: nds.decompressHuffman,
    decodeInto: nds.decompressInto,
    ...briefly,
  });
}

for (const bits of [8, 16]) {
  testCodec(`difference filter ${bits}`, {
    encode: (data) => nds.compressDiff(data, { bits }),
    decode: nds.decompressDiff,
    decodeInto: nds.decompressInto,
    fit: (data) => data.subarray(data.length % (bits / 8)),
    ...briefly,
  });
}
