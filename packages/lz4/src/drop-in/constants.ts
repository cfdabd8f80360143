// The values that npm `lz4` exports.
import { FRAME_MAGIC, SKIPPABLE_MAGIC } from '../constants';
import { uint } from '../words';

/** What release 0.6.5 says of itself. */
export const version = '0.5.1';
export const VERSION = 1;
export const MAGICNUMBER = FRAME_MAGIC;
export const MAGICNUMBER_BUFFER: Buffer = /* @__PURE__ */ Buffer.from(/* @__PURE__ */ uint(FRAME_MAGIC));
export const MAGICNUMBER_SKIPPABLE = SKIPPABLE_MAGIC;
export const EOS = 0;
export const EOS_BUFFER: Buffer = /* @__PURE__ */ Buffer.alloc(4);
export const extension = '.lz4';
/** By the size code of a frame's descriptor. */
export const blockMaxSizes = [null, null, null, null, 0x10000, 0x40000, 0x100000, 0x400000];

export const STATES = {
  MAGIC: 0,
  DESCRIPTOR: 1,
  SIZE: 2,
  DICTID: 3,
  DESCRIPTOR_CHECKSUM: 4,
  DATABLOCK_SIZE: 5,
  DATABLOCK_DATA: 6,
  DATABLOCK_CHECKSUM: 7,
  DATABLOCK_UNCOMPRESS: 8,
  DATABLOCK_COMPRESS: 9,
  CHECKSUM: 10,
  CHECKSUM_UPDATE: 11,
  EOS: 90,
  SKIP_SIZE: 101,
  SKIP_DATA: 102,
};

export const SIZES = {
  MAGIC: 4,
  DESCRIPTOR: 2,
  SIZE: 8,
  DICTID: 4,
  DESCRIPTOR_CHECKSUM: 1,
  DATABLOCK_SIZE: 4,
  DATABLOCK_CHECKSUM: 4,
  CHECKSUM: 4,
  EOS: 4,
  SKIP_SIZE: 4,
};
