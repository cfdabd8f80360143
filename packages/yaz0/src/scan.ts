// Measures a stream among other data. Whether it decodes depends only on lengths and distances, so no output is made.
import { viewOf } from '@x/bitio';
import type { Measured, ScanRule } from '@x/contract';
import { HEADER_SIZE, LONG_MATCH, MIO0_BIAS, YAY0_BIAS } from './constants';
import type { Decoder } from './decoding';

function measure(format: string, data: Uint8Array, view: DataView, offset: number): Measured | number {
  if (offset + HEADER_SIZE > data.length) return 0;
  const plainSize = view.getUint32(offset + 4);
  const bias = format === 'mio0' ? MIO0_BIAS : YAY0_BIAS;
  // Where the next flag byte, link and literal are. Yaz0 takes all three from one place.
  const next = [offset + HEADER_SIZE, offset + view.getUint32(offset + 8), offset + view.getUint32(offset + 12)];
  const [links, bytes] = format === 'yaz0' ? [0, 0] : [1, 2];
  const [, linksStart, bytesStart] = next;
  let produced = 0;
  let tokens = 0;
  for (let flags = 0; produced < plainSize; flags <<= 1) {
    if (tokens++ % 8 === 0) {
      if (next[0] >= data.length || next[bytes] > data.length) return tokens;
      flags = data[next[0]++];
    }
    if (flags & 0x80) {
      produced++;
      next[bytes]++;
      continue;
    }
    const link = (data[next[links]] << 8) | data[next[links] + 1];
    next[links] += 2;
    if ((link & 0xfff) >= produced || next[links] > data.length) return tokens;
    produced += link < 0x1000 && bias === YAY0_BIAS ? (data[next[bytes]++] | 0) + LONG_MATCH : (link >> 12) + bias;
  }
  // A section of which nothing was read does not count.
  const end = Math.max(next[0], next[1] > linksStart ? next[1] : 0, next[2] > bytesStart ? next[2] : 0);
  return produced === plainSize && end <= data.length ? { size: end - offset, plainSize } : tokens;
}

export function scanRuleOf({ format }: Decoder): ScanRule {
  return {
    open(data) {
      const view = viewOf(data);
      return (offset) => measure(format, data, view, offset);
    },
  };
}
