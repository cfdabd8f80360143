export { CodecError } from '@x/contract';
export { decodeBlock, encodeBlock, encodeBlockHC, encodeBound } from './blocks';
export * from './constants';
export {
  type DecoderOptions,
  decode,
  type EncoderOptions,
  encode,
} from './frames';
export {
  createDecoderStream,
  createEncoderStream,
  type Decoder,
  type DecoderConstructor,
  type Encoder,
  type EncoderConstructor,
} from './streams';
export { utils } from './utils';
