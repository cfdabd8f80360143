import { spoilMemory } from '@x/kernel/host';
import { fromText, noise, withBackend } from '@x/testkit';
import { expect, it } from 'vitest';
import { crc32c } from '../src/crc32c';

function bitByBit(data) {
  let crc = -1;
  for (const byte of data) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x82f63b78 : 0);
  }
  return ~crc >>> 0;
}

it('gives the check value of CRC-32C', () => {
  expect(crc32c('test', fromText('123456789'))).toBe(0xe3069283);
});

it.each(['wasm', 'js'])('agrees with the definition around each change of method, as %s', (backend) => {
  const data = noise(140_000);
  withBackend(backend, () => {
    for (const edge of [0, 200, 3335, 65530, 139_000]) {
      for (let size = edge; size < edge + 30; size++) {
        spoilMemory(size);
        expect(crc32c('test', data.subarray(0, size))).toBe(bitByBit(data.subarray(0, size)));
      }
    }
  });
});
