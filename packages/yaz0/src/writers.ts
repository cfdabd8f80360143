// The token writers, for kernels. Each takes whole groups of tokens, but for the last, and returns its output's end.
import { copy8, load32, pick, store8, store16 } from '@x/kernel';
import { lengthOf, TOKEN_SIZE } from '@x/lz77/tokens';
import { GROUP_SIZE, LONG_MATCH } from './constants';
import { linkBytes, writeGroup } from './group';
import { writeWholeGroups } from './whole-groups';

export function writeYaz0(tokens: i32, tokensEnd: i32, output: i32): i32 {
  const wholeEnd = tokensEnd - ((tokensEnd - tokens) & (GROUP_SIZE * TOKEN_SIZE - 1));
  output = writeWholeGroups(tokens, wholeEnd, output);
  return wholeEnd < tokensEnd ? writeGroup(wholeEnd, tokensEnd, output) : output;
}

/** The first section of Yay0 and MIO0, in whole 32-bit words. */
export function writeFlags(tokens: i32, tokensEnd: i32, output: i32): i32 {
  const start = output;
  while (tokens < tokensEnd || ((output - start) & 3) !== 0) {
    let flags = 0;
    for (let bit = 0x80; bit !== 0 && tokens < tokensEnd; bit >>= 1) {
      flags |= pick(lengthOf(load32(tokens)) === 1, bit, 0);
      tokens += TOKEN_SIZE;
    }
    store8(output++, flags);
  }
  return output;
}

/** The second section. A link holds a length less `bias`, or 0 when that does not fit its four bits. */
export function writeLinks(tokens: i32, tokensEnd: i32, output: i32, bias: i32): i32 {
  for (; tokens < tokensEnd; tokens += TOKEN_SIZE) {
    const token = load32(tokens);
    const field = lengthOf(token) - bias;
    store16(output, linkBytes(pick(field > 15, 0, field), token));
    output += pick(lengthOf(token) === 1, 0, 2);
  }
  return output;
}

/** The third section: literals, and the lengths that did not fit their links. */
export function writeBytes(tokens: i32, tokensEnd: i32, output: i32, bias: i32): i32 {
  for (; tokens < tokensEnd; tokens += TOKEN_SIZE) {
    const token = load32(tokens);
    const length = lengthOf(token);
    store8(output, pick(length === 1, token, length - LONG_MATCH));
    output += pick(length === 1, 1, pick(length - bias > 15, 1, 0));
  }
  return output;
}

/** Yaz0 groups of literals alone, straight from the bytes. */
export function writeLiterals(input: i32, inputEnd: i32, output: i32): i32 {
  for (; input + GROUP_SIZE <= inputEnd; input += GROUP_SIZE) {
    store8(output, 0xff);
    copy8(output + 1, input);
    output += 1 + GROUP_SIZE;
  }
  const rest = inputEnd - input;
  store8(output, 0xff00 >> rest);
  copy8(output + 1, input);
  return pick(rest > 0, output + 1 + rest, output);
}
