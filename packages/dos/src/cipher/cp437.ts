import { invalidArgument } from '@x/contract';

/** What a PC shows for the bytes 1 to 31. */
const LOW_GLYPHS = '☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼';
/** What it shows for the bytes 127 to 255. */
const HIGH_GLYPHS =
  '⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** `text` in code page 437. A control character and the glyph of its byte both give that byte. */
export function encodeCp437(format: string, name: string, text: string): number[] {
  return Array.from(text, (character) => {
    if (character < '\x80') return character.charCodeAt(0);
    if (LOW_GLYPHS.includes(character)) return 1 + LOW_GLYPHS.indexOf(character);
    if (HIGH_GLYPHS.includes(character)) return 127 + HIGH_GLYPHS.indexOf(character);
    throw invalidArgument(format, name, 'text in code page 437', character);
  });
}
