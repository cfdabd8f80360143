// What must hold of `scan` and `insert` on any input.
import { CodecError, type CodecFormat } from '@x/contract';
import { formatOf, type Library, type Sides } from './library';
import type { Random } from './options';
import { agree, attempt, describe, same } from './outcome';

/** Both sides find the same streams, each of which decodes. An insertion changes only its slot, or is refused. */
export function checkScan(sides: Sides, input: Uint8Array, random: Random): void {
  const { node } = sides;
  const maxOutputSize = 2 ** 20;
  const scan = (side: Library) => side.scan(input, { step: 1, minSize: 1, maxOutputSize });
  const hits = agree('scan', scan(node), scan(sides.portable));
  for (const { offset, format, size, plainSize } of hits) {
    const { decode } = formatOf(node, format) as CodecFormat;
    const plain = decode(input.subarray(offset, offset + size));
    if (plain.length !== plainSize) throw new Error(`a hit of ${plainSize} plain bytes decoded to ${describe(plain)}`);
    if (offset !== hits[0].offset) continue;

    plain.fill(plain[0] ^ random(2), 0, random(plainSize + 1));
    const patched = attempt(() => node.insert(input, offset, plain));
    if (patched instanceof CodecError) {
      if (patched.code === 'OUTPUT_TOO_SMALL') continue;
      throw new Error(`insert gave ${describe(patched)}`);
    }
    const slotEnd = offset + 4 * Math.ceil(size / 4);
    const outside = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes).fill(0, offset, slotEnd);
    if (!same(outside(patched), outside(input))) throw new Error('insert changed a byte outside its slot');
  }
  attempt(() => node.insert(input, random(input.length), input.subarray(0, 32), { maxOutputSize }));
}
