import { expectError } from '@x/testkit';
import { expect, test } from 'vitest';
import { parseHex } from '../src/hex';

test.each(['000aff', ' 00 0A Ff\n', '0x000AFF', '{ 0x0, 0XA, 0xff }', '00-0a:ff', '\\x00\\x0a\\xff', '0x000x0a0xff'])(
  'reads %j',
  (text) => expect([...parseHex('toy', text, 'key')]).toEqual([0, 10, 255]),
);

test.each(['00aff', '00 0g ff', 'x00aff'])('refuses %j without quoting it', (text) => {
  expect(expectError(() => parseHex('toy', text, 'key'), 'INVALID_ARGUMENT').message).not.toContain(text);
});
