export {
  type BytesLike,
  CodecError,
  type ErrorCode,
  type IntoResult,
  type Level,
  type LimitOptions,
} from '@x/contract';
export { type Backend, backend } from '@x/kernel/host';
export { type BpeHeader, decompressBpe, readHeaderBpe } from './bpe/decode';
export { type BpeOptions, compressBpe } from './bpe/encode';
export { decompressCarmack, decompressCarmackInto } from './carmack/decode';
export { compressCarmack, compressCarmackBound } from './carmack/encode';
export { decryptBpaFilename, encryptBpaFilename } from './cipher/bpa-filename';
export { decryptDltFilename, encryptDltFilename } from './cipher/dlt-filename';
export { decryptGlb, encryptGlb, type GlbOptions } from './cipher/glb-raptor';
export { type XorBloodOptions, xorBlood } from './cipher/xor-blood';
export { type XorIncrementalOptions, xorIncremental } from './cipher/xor-incremental';
export { decompressExe, type ExeInfo, identifyExe } from './exe/identify';
export { decompressLzexe, type LzexeInfo } from './exe/lzexe';
export { decompressPklite, type PkliteOptions } from './exe/pklite';
export type { PkliteInfo } from './exe/pklite-identify';
export { formats } from './formats';
export { decompressLzss, decompressLzssInto } from './lzss/decode';
export { compressLzss, compressLzssBound } from './lzss/encode';
export type { LzssDecodeOptions, LzssLayout, LzssOptions, LzssPreset } from './lzss/options';
export { decompressLzw, decompressLzwInto } from './lzw/decode';
export { compressLzw, compressLzwBound } from './lzw/encode';
export type { LzwDecodeOptions, LzwOptions, LzwPreset } from './lzw/options';
export { type ChunkOptions, mapChunks } from './pad/chunked';
export { addPadding, type PaddingOptions, removePadding } from './pad/generic';
export { compressRleBash, decompressRleBash } from './rle/bash';
export { compressRleCcomic, decompressRleCcomic } from './rle/ccomic';
export { compressRleId, decompressRleId, type RleIdDecodeOptions, type RleIdOptions } from './rle/id';
export { compressRlew, decompressRlew, type RlewOptions } from './rle/rlew';
