import { CodecError } from '@x/contract';
import { webClass } from './globals';

/** A strict decoder of Windows code page 932, which is what the Encoding Standard calls Shift-JIS. */
export function shiftJisDecoder(format: string): TextDecoder {
  try {
    return new (webClass(format, 'TextDecoder'))('shift_jis', { fatal: true });
  } catch {
    throw new CodecError('UNSUPPORTED', format, "this runtime's TextDecoder lacks Shift-JIS, which these names need");
  }
}

let codes: Map<string, number[]> | undefined;

/** No runtime has an encoder, so the decoder is inverted. Of two codes for a character, the Encoding Standard's wins. */
function invertDecoder(format: string): Map<string, number[]> {
  const decoder = shiftJisDecoder(format);
  const inverse = new Map<string, number[]>();
  const learn = (...code: number[]): void => {
    try {
      const character = decoder.decode(Uint8Array.from(code));
      if (!inverse.has(character)) inverse.set(character, code);
    } catch {
      // The code is unassigned.
    }
  };
  for (let lead = 0x81; lead <= 0xfc; lead++) {
    // ED and EE repeat characters that are also at FA to FC.
    if (lead === 0xed || lead === 0xee) continue;
    if (lead >= 0xa0 && lead <= 0xdf) learn(lead);
    else for (let trail = 0x40; trail <= 0xfc; trail++) learn(lead, trail);
  }
  return inverse;
}

/** The bytes of one character, or `undefined` if it has none. */
export function shiftJisCode(format: string, character: string): number[] | undefined {
  // DEL has none: Node's decoder reads 7F as another control character.
  if (character < '\x7f') return [character.charCodeAt(0)];
  codes ??= invertDecoder(format);
  return codes.get(character);
}
