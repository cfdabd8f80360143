export { CodecError } from '@x/contract';
export { decodeBlock, encodeBlock, encodeBlockHC, encodeBound } from './blocks';
export * from './constants';
export {
  createDecoderStream,
  createEncoderStream,
  type DecoderOptions,
  decode,
  type EncoderOptions,
  encode,
} from './frames';
export { utils } from './utils';
