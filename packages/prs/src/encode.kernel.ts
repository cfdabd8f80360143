import { below, FIRST_ADDRESS, load32, move, pick, store8, store32 } from '@x/kernel';
import { lengthOf, payloadOf, TOKEN_SIZE } from '@x/lz77/tokens';
import { LONG_MAX_LENGTH, SHORT_MAX_DISTANCE, SHORT_MAX_LENGTH, WINDOW_SIZE } from './constants';
import { orderBits, orderBytes } from './control';

export * from '@x/lz77/engine';

// Between batches, the open control byte and the data after it are held back: fewer than 20 bytes.
const BITS = FIRST_ADDRESS;
const FREE_BITS = BITS + 4;
const HELD_SIZE = FREE_BITS + 4;
const HELD = HELD_SIZE + 4;

/** Writes a batch of tokens, and the end mark after the last. Returns the end of the bytes that are final. */
export function write(tokens: i32, tokensEnd: i32, output: i32, mode: i32, isLast: boolean): i32 {
  let bits = load32(BITS);
  let free = load32(FREE_BITS);
  // Before the first command there is no open byte, and this one is never kept.
  let control = output;
  move(output, HELD, load32(HELD_SIZE));
  output += load32(HELD_SIZE);
  // A token of 0 stands for the end mark: a long copy of no length whose word is 0.
  if (isLast) {
    store32(tokensEnd, 0);
    tokensEnd += TOKEN_SIZE;
  }
  // No branch depends on a token: they are too hard to predict.
  for (; tokens < tokensEnd; tokens += TOKEN_SIZE) {
    const token = load32(tokens);
    const length = lengthOf(token);
    const back = ~payloadOf(token);
    const isLiteral = length === 1;
    const isShort = below(pick(back >= -SHORT_MAX_DISTANCE, length, 0) - 2, SHORT_MAX_LENGTH - 1);
    const isExtended = length > LONG_MAX_LENGTH;
    const word = pick(token === 0, 0, ((WINDOW_SIZE + back) << 3) | pick(isExtended, 0, length - 2));
    const long = orderBytes(word, mode) | ((length - 1) << 16);
    const code = pick(isLiteral, 1, pick(isShort, (((length - 2) & 2) << 1) | ((length & 1) << 3), 2));
    const codeBits = pick(isLiteral, 1, pick(isShort, 4, 2));

    bits |= code << (8 - free);
    store8(control, orderBits(bits & 255, mode));
    // A control byte is opened only when a bit needs it, ahead of that command's data.
    const opens = codeBits > free;
    control = pick(opens, output, control);
    output += pick(opens, 1, 0);
    bits = pick(opens, bits >> 8, bits);
    free = (free - codeBits) & 7;
    store32(output, pick(isLiteral, token, pick(isShort, back, long)));
    output += pick(codeBits === 2, pick(isExtended, 3, 2), 1);
  }
  store8(control, orderBits(bits, mode));
  if (isLast) return output;
  store32(BITS, bits);
  store32(FREE_BITS, free);
  store32(HELD_SIZE, output - control);
  move(HELD, control, output - control);
  return control;
}
