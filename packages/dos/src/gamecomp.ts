// The library interface of `@camoto/gamecomp`, so that its users change one import.
import type { Bytes } from '@x/contract';
import { type Algorithm, bytesOf, type Content, twoWay, unpacker } from './compat/algorithm';
import { decompressExe, identifyExe } from './exe/identify';

export { CodecError } from '@x/contract';
export type { Algorithm, Content, Identification, Metadata, TwoWayAlgorithm, Unpacker } from './compat/algorithm';
export type { Options } from './compat/options';

export const cmp_bpe_stargunner = /* @__PURE__ */ twoWay('cmp-bpe-stargunner');
export const cmp_carmackize = /* @__PURE__ */ twoWay('cmp-carmackize');
export const cmp_lzexe = /* @__PURE__ */ unpacker('cmp-lzexe', 'LZEXE');
export const cmp_lzss = /* @__PURE__ */ twoWay('cmp-lzss');
export const cmp_lzw = /* @__PURE__ */ twoWay('cmp-lzw');
export const cmp_pklite = /* @__PURE__ */ unpacker('cmp-pklite', 'PKLite');
export const cmp_rle_bash = /* @__PURE__ */ twoWay('cmp-rle-bash');
export const cmp_rle_ccomic = /* @__PURE__ */ twoWay('cmp-rle-ccomic');
export const cmp_rle_id = /* @__PURE__ */ twoWay('cmp-rle-id');
export const cmp_rlew_id = /* @__PURE__ */ twoWay('cmp-rlew-id');
export const enc_bpa_drally_filename = /* @__PURE__ */ twoWay('enc-bpa-drally-filename');
export const enc_dlt_stargunner_filename = /* @__PURE__ */ twoWay('enc-dlt-stargunner-filename');
export const enc_glb_raptor = /* @__PURE__ */ twoWay('enc-glb-raptor');
export const enc_xor_blood = /* @__PURE__ */ twoWay('enc-xor-blood');
export const enc_xor_incremental = /* @__PURE__ */ twoWay('enc-xor-incremental');
export const pad_chunked = /* @__PURE__ */ twoWay('pad-chunked');
export const pad_generic = /* @__PURE__ */ twoWay('pad-generic');

export const all: Algorithm[] = [
  cmp_bpe_stargunner,
  cmp_carmackize,
  cmp_lzexe,
  cmp_lzss,
  cmp_lzw,
  cmp_pklite,
  cmp_rle_bash,
  cmp_rle_ccomic,
  cmp_rle_id,
  cmp_rlew_id,
  enc_bpa_drally_filename,
  enc_dlt_stargunner_filename,
  enc_glb_raptor,
  enc_xor_blood,
  enc_xor_incremental,
  pad_chunked,
  pad_generic,
];

/**
 * Unpacks a program that was packed with LZEXE or PKLITE. Anything else comes back as it is: the same object, not a
 * copy.
 * @throws {CodecError} `UNSUPPORTED` for a variant that cannot be unpacked; `TRUNCATED` or `CORRUPT` for a damaged
 * program.
 */
export function decompress_exe<Given extends Content>(content: Given): Bytes | Given {
  const file = bytesOf(content);
  return identifyExe(file) ? decompressExe(file) : content;
}
