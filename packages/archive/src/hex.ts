import { type Bytes, CodecError } from '@x/contract';

const SEPARATORS = /[\s,;:_'"{}[\]()-]+|0x|\\x/i;

/**
 * The bytes of hex as people paste it: `00ff`, `00 FF`, `0x00FF`, `{ 0x0, 0xff }`, `00-ff` or `\x00\xff`.
 * A digit that stands alone is a byte. Messages never quote the text, which may be a secret.
 */
export function parseHex(format: string, text: string, name: string): Bytes {
  const refuse = (found: string): CodecError =>
    new CodecError('INVALID_ARGUMENT', format, `${name} must be hex, two digits a byte, found ${found}`);
  const digits = text.split(SEPARATORS).map((group) => {
    const stray = /[^\da-f]/iu.exec(group);
    if (stray) throw refuse(`the character ${JSON.stringify(stray[0])}`);
    if (group.length === 1) return `0${group}`;
    if (group.length % 2) throw refuse(`a run of ${group.length} digits`);
    return group;
  });
  return Uint8Array.from(digits.join('').match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}
