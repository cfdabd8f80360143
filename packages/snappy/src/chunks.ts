// What the decoders of Snappy's containers share.
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { hinted } from '@x/framing/hints';
import { inBlock } from '@x/framing/reading';
import { type BlockReader, decodeBlocks, type SizedBlock } from '@x/framing/sized-blocks';
import { sniff } from './detect';
import { declaredSize, decodeWhole } from './elements';

/** The raw Snappy `packed` as a block of the container `format`, in which its header is at `offset`. */
export function rawChunk(format: string, packed: Uint8Array, offset: number): SizedBlock {
  return {
    size: inBlock(format, offset, () => declaredSize(packed)),
    decode: (output) => inBlock(format, offset, () => decodeWhole(packed, output)),
  };
}

/** Checks the arguments of a container's `decompress`, and decodes into a new buffer. */
export function decodeContainer(format: string, read: BlockReader, data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(format, options, LIMIT_OPTIONS);
  return hinted(format, data, (input) => decodeBlocks(format, read, input, maxOutputSize), sniff);
}
