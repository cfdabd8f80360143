// An operation that only the Yaz0 writer needs. `whole-groups.wasm.ts` does it on eight tokens at once.
import { TOKEN_SIZE } from '@x/lz77/tokens';
import { GROUP_SIZE } from './constants';
import { writeGroup } from './group';

/** Writes tokens that fill a whole number of groups, and returns the output's end. May spoil the 3 bytes after it. */
export function writeWholeGroups(tokens: i32, tokensEnd: i32, output: i32): i32 {
  for (; tokens < tokensEnd; tokens += GROUP_SIZE * TOKEN_SIZE) {
    output = writeGroup(tokens, tokens + GROUP_SIZE * TOKEN_SIZE, output);
  }
  return output;
}
