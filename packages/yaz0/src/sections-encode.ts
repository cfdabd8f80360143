// Yay0 and MIO0: the tokens of Yaz0, sorted into three sections.

import { Pieces, roundUp, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, readOptions } from '@x/contract';
import { type Grammar, OUTPUT } from '@x/lz77';
import { tokenize } from './algorithms';
import { HEADER_SIZE, MIO0_BIAS, MIO0_MAX_MATCH, YAY0_BIAS } from './constants';
import { GRAMMAR, headerBytes, methodOf } from './encoding';
import { MIO0_OPTIONS, type Mio0Options, type PaddedOptions, YAY0_OPTIONS, type Yay0Options } from './options';

function encode(
  magic: 'Yay0' | 'MIO0',
  grammar: Grammar,
  bias: number,
  data: BytesLike,
  options: PaddedOptions,
): Bytes {
  const format = magic.toLowerCase();
  const input = toBytes(format, data);
  const sections = [new Pieces(), new Pieces(), new Pieces()];
  const [flags, links, plain] = sections;
  tokenize(format, grammar, input, methodOf(format, input, options), ({ run, bytes }, start, end) => {
    flags.add(bytes.subarray(OUTPUT, run.writeFlags(start, end, OUTPUT)));
    links.add(bytes.subarray(OUTPUT, run.writeLinks(start, end, OUTPUT, bias)));
    plain.add(bytes.subarray(OUTPUT, run.writeBytes(start, end, OUTPUT, bias)));
  });
  const output = new Pieces();
  const linksOffset = HEADER_SIZE + flags.size;
  output.add(headerBytes(magic, [input.length, linksOffset, linksOffset + links.size]));
  for (const section of sections) output.take(section);
  return output.join(format, roundUp(output.size, options.padTo ?? 1));
}

/**
 * Encodes `data` as a Yay0 file, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than the level takes.
 */
export function compressYay0(data: BytesLike, options?: Yay0Options): Bytes {
  return encode('Yay0', GRAMMAR, YAY0_BIAS, data, readOptions('yay0', options, YAY0_OPTIONS));
}

/**
 * Encodes `data` as a MIO0 file, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than the level takes.
 */
export function compressMio0(data: BytesLike, options?: Mio0Options): Bytes {
  const grammar = { ...GRAMMAR, prices: [{ maxLength: MIO0_MAX_MATCH, bits: 17 }] };
  return encode('MIO0', grammar, MIO0_BIAS, data, readOptions('mio0', options, MIO0_OPTIONS));
}
