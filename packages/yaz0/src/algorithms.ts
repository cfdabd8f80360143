// How each level and algorithm chooses its tokens. Yaz0, Yay0 and MIO0 differ only in how they write them.
import type { Level } from '@x/contract';
import { acquire, type Kernel } from '@x/kernel/host';
import { type BatchConsumer, batchTokens, type Grammar, LEVEL_PLANS, type Plan, parse } from '@x/lz77';
import { DATA, SEGMENT_SIZE, TOKENS } from '@x/lz77/layout';
import { TOKEN_SIZE } from '@x/lz77/tokens';
import { MAX_DISTANCE } from './constants';
import ctgpKernel from './ctgp.kernel.ts?compiled';
import engineKernel from './encode.kernel.ts?compiled';
import mk8Kernel from './mk8.kernel.ts?compiled';
import { BUFFER, BUFFER_SIZE, SLIDE_CURSOR, SLIDE_LEFT } from './mk8-layout';

export const ALGORITHMS = ['nintendo', 'n64', 'mkw-sp', 'haroohie', 'ctgp', 'mk8', 'worst-case'] as const;

/** Another tool's encoder, copied byte for byte. */
export type Algorithm = (typeof ALGORITHMS)[number];

export type TokenConsumer = BatchConsumer<typeof import('./writers')>;

const NINTENDO: Plan = { parser: 'greedy', tie: 'farthest', lazyGain: 2 };
const PLANS = {
  // In this small window, half the usual depth is 5% faster and costs about 0.2% of size.
  default: { parser: 'optimal', depth: 8 },
  nintendo: NINTENDO,
  n64: NINTENDO,
  'mkw-sp': { parser: 'greedy', tie: 'farthest' },
  haroohie: { parser: 'greedy', tie: 'nearest' },
} as const satisfies Record<string, Plan>;

/** The two encoders with finders of their own borrow the engine's layout for their tokens and output. */
const MEMORY_SIZE = TOKENS + 2 * SEGMENT_SIZE * TOKEN_SIZE;

function parseCtgp(format: string, input: Uint8Array, consume: TokenConsumer): void {
  const instance = acquire<typeof import('./ctgp.kernel')>(format, ctgpKernel, MEMORY_SIZE);
  const sink = batchTokens(instance, consume);
  instance.run.reset();
  let position = 0;
  do {
    const from = Math.max(0, position - 2 * MAX_DISTANCE);
    const stop = Math.min(position + SEGMENT_SIZE, input.length);
    instance.bytes.set(input.subarray(from, stop + 2), DATA);
    sink(TOKENS, instance.run.advance(DATA - from, position, stop, input.length, TOKENS), stop === input.length);
    position = stop;
  } while (position < input.length);
}

function parseMk8(format: string, input: Uint8Array, consume: TokenConsumer): void {
  const instance = acquire<typeof import('./mk8.kernel')>(format, mk8Kernel, MEMORY_SIZE);
  const { run, bytes } = instance;
  const sink = batchTokens(instance, consume);
  // The input position of the buffer's first byte.
  let origin = 0;
  const loadedEnd = (): number => Math.min(BUFFER_SIZE, input.length - origin);
  run.reset(loadedEnd());
  bytes.set(input.subarray(0, BUFFER_SIZE), BUFFER);
  for (;;) {
    const tokensEnd = run.advance(Math.min(run.cursorAt() + SEGMENT_SIZE, loadedEnd()), loadedEnd(), TOKENS);
    const isLast = origin + run.cursorAt() === input.length;
    sink(TOKENS, tokensEnd, isLast);
    if (isLast) return;
    if (loadedEnd() - run.cursorAt() < SLIDE_LEFT && run.cursorAt() >= SLIDE_CURSOR) {
      const shift = run.slide();
      bytes.set(input.subarray(origin + BUFFER_SIZE, origin + BUFFER_SIZE + shift), BUFFER + BUFFER_SIZE - shift);
      origin += shift;
    }
  }
}

/** Hands the tokens that `method` chooses for `input` to `consume`. */
export function tokenize(
  format: string,
  grammar: Grammar,
  input: Uint8Array,
  method: Level | Algorithm,
  consume: TokenConsumer,
): void {
  const kernel: Kernel<typeof import('./encode.kernel')> = engineKernel;
  if (method === 'ctgp') parseCtgp(format, input, consume);
  else if (method === 'mk8') parseMk8(format, input, consume);
  else if (method === 'worst-case') {
    // A window of nothing leaves only literals.
    parse({ format, kernel, grammar: { ...grammar, maxDistance: 0 }, plan: LEVEL_PLANS.fast, input }, consume);
  } else parse({ format, kernel, grammar, plan: { ...LEVEL_PLANS, ...PLANS }[method], input }, consume);
}
