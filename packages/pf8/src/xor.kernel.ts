import { DATA, KEYS, PERIOD } from './xor-layout';
import { xor16 } from './xor-ops';

/** XORs `length` bytes of `DATA`, and the rest of their last period, with the key from its byte `phase` on. */
export function xor(length: i32, phase: i32): void {
  const keys = KEYS + phase;
  for (let address = DATA; address < DATA + length; address += PERIOD) {
    xor16(address, keys);
    xor16(address + 16, keys + 16);
    xor16(address + 32, keys + 32);
    xor16(address + 48, keys + 48);
    xor16(address + 64, keys + 64);
  }
}
