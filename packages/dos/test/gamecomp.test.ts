import { expectBytes, expectError, fixture, fromHex, noise, plainFixture } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import * as dos from '../src';
import * as gamecomp from '../src/gamecomp';

const { all, cmp_lzexe, cmp_lzss, cmp_lzw, cmp_pklite, enc_glb_raptor, pad_chunked, pad_generic } = gamecomp;
const data = noise(600, 1, 5);

describe('the algorithms', () => {
  it('are listed in order, each exported under its id', () => {
    const ids = all.map((algorithm) => algorithm.metadata().id);
    expect(ids).toEqual(dos.formats.map(({ id }) => id));
    expect(ids).toEqual([...ids].sort((a, b) => (a < b ? -1 : 1)));
    expect(ids.length).toBe(17);
    const exported = new Map(Object.entries(gamecomp));
    expect(ids.map((id) => exported.get(id.replaceAll('-', '_')))).toEqual(all);
  });

  it("list gamecomp's options", () => {
    expect(Object.keys(gamecomp.cmp_rle_id.metadata().options)).toEqual(['chunkLength', 'outputLength']);
    expect(Object.keys(cmp_lzss.metadata().options).length).toBe(12);
    expect(Object.keys(cmp_lzw.metadata().options).length).toBe(10);
    expect(gamecomp.cmp_bpe_stargunner.metadata().options).toEqual({});
  });

  it('round-trip arrays of numbers, but for the two that only unpack', () => {
    expect(all.filter(({ obscure }) => !obscure)).toEqual([cmp_lzexe, cmp_pklite]);
    for (const { obscure, reveal } of all) if (obscure) expectBytes(reveal([...obscure([...data])]), data);
  });
});

describe('options', () => {
  it.each([
    [
      { maxBits: '0xA', cwEOF: '-1', bigEndian: 'TRUE' },
      { maxBits: 10, cwEOF: -1, bigEndian: true },
    ],
    [{ cwEOF: '-0x2', bigEndian: '1' }, { cwEOF: -2 }],
    [{ bigEndian: 1 }, { bigEndian: true }],
    [{ cwEOF: null, cwDictReset: 0, initialBits: 0, maxBits: '', unknown: 1 }, {}],
    [{ finalSize: Number.NaN, maxBits: Number.NaN, cwFirst: false, cwEOF: Number.NaN, cwDictReset: 'none' }, {}],
    [{ finalSize: -1.5, maxBits: 9.9, initialBits: '9 bits' }, { maxBits: 9 }],
    [{ preset: 'monster-bash' }, { preset: 'monster-bash' }],
  ])('reads %j as %j', (given, meant) => {
    expectBytes(cmp_lzw.obscure(data, Object.freeze(given)), dos.compressLzw(data, meant));
  });

  it('takes the number 0 for the default, and the string for zero', () => {
    expectBytes(enc_glb_raptor.obscure(data, { seed: 0 }), dos.encryptGlb(data));
    expectBytes(enc_glb_raptor.obscure(data, { seed: '0' }), dos.encryptGlb(data, { seed: 0 }));
  });

  it('decodes with a finalSize of NaN, as gamearchive passes for Monster Bash', () => {
    expectBytes(cmp_lzw.reveal(dos.compressLzw(data), { finalSize: Number.NaN }), data);
  });

  it('ciphers nothing where a limit is negative or no number', () => {
    const { enc_xor_blood: blood, enc_xor_incremental: incremental } = gamecomp;
    for (const limit of [null, '', false, Number.NaN, 'all', -1])
      expectBytes(blood.reveal(data, { seed: 7, limit }), data);
    for (const limit of ['all', -1]) expectBytes(incremental.reveal(data, { seed: 7, limit }), data);
    // This cipher's default is 0, and any empty value selects it.
    expectBytes(incremental.reveal(data, { seed: 7, limit: null }), dos.xorIncremental(data, { seed: 7 }));
    for (const limit of [0, '0', 2 ** 40]) expectBytes(blood.reveal(data, { limit }), dos.xorBlood(data, { limit: 0 }));
    expectBytes(blood.reveal(data, { limit: undefined }), dos.xorBlood(data));
  });

  it('takes seeds and counts beyond 32 bits', () => {
    const ciphered = gamecomp.enc_xor_blood.obscure(data, { seed: 2 ** 32 + 5, offset: 2 ** 32 + 300 });
    expectBytes(ciphered, dos.xorBlood(data, { seed: 5, offset: 300 }));
    expectBytes(pad_generic.obscure(data, { pass: Infinity }), data);
  });

  it('takes 0 in any spelling for the default of code, and an empty key for the usual one', () => {
    expectBytes(gamecomp.cmp_rlew_id.obscure(data, { code: '0' }), dos.compressRlew(data));
    expectBytes(enc_glb_raptor.obscure(data, { key: false }), dos.encryptGlb(data));
  });

  it('takes final as a number, and value modulo 256', () => {
    expectBytes(pad_generic.obscure([1], { pass: '1', final: 'true' }), fromHex('01'));
    expectBytes(pad_generic.obscure([1], { pass: '1', final: '1', value: '-1' }), fromHex('01 ff'));
    expectBytes(pad_generic.reveal([1, 0, 0, 2], { pass: '1', pad: '2' }), fromHex('01 02'));
  });

  it('lets a callback return an array', () => {
    expectBytes(pad_chunked.obscure([1, 2, 3], { length: '2', callback: (chunk) => [chunk.length] }), fromHex('02 01'));
  });

  it('refuses text that is no number, and holds to maxOutputSize', () => {
    expectError(() => cmp_lzw.obscure(data, { maxBits: 'twelve' }), 'INVALID_ARGUMENT');
    expectError(() => cmp_lzw.reveal(fixture('units.lzw'), { maxOutputSize: 10 }), 'LIMIT');
  });
});

describe('packed programs', () => {
  it('are identified with a reason', () => {
    const [lzexe, pklite] = [fixture('units.v91e.lzexe'), fixture('units.v112.pklite')];
    expect(cmp_lzexe.identify(lzexe)).toEqual({ valid: true, reason: 'Compressed with LZEXE 0.91e.' });
    expect(cmp_pklite.identify(pklite)).toEqual({
      valid: true,
      reason: 'Compressed with PKLite v1.12, flags: -large -extra.',
    });
    expect(cmp_lzexe.identify(pklite)).toEqual({ valid: false, reason: 'Not compressed with LZEXE.' });
    expect(cmp_pklite.identify(pklite.subarray(0, 200)).valid).toBe(false);
  });

  it('are unpacked by decompress_exe, which hands anything else back', () => {
    for (const file of [fixture('units.v91e.lzexe'), fixture('units.v112.pklite')]) {
      expectBytes(gamecomp.decompress_exe(file), dos.decompressExe(file));
    }
    for (const other of [plainFixture('units.xml'), fromHex('4d5a'), new Uint8Array(0)]) {
      expect(gamecomp.decompress_exe(other)).toBe(other);
    }
  });
});
