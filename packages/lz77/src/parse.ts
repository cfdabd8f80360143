// Runs the engine over an input of any size, a segment at a time.
import { CodecError } from '@x/contract';
import { acquire, type Instance, type Kernel } from '@x/kernel/host';
import { FIRST_ADDRESS } from '@x/kernel/layout';
import { type BatchConsumer, batchTokens, type TokenSink } from './batches';
import { DATA, PRICES, SEGMENT_SIZE, TOKENS } from './layout';
import type { Grammar, GreedyPlan, OptimalPlan, Plan } from './plan';
import { TOKEN_SIZE } from './tokens';

export type Engine = typeof import('./engine');

export interface Job<Exports> {
  readonly format: string;
  readonly kernel: Kernel<Exports>;
  readonly grammar: Grammar;
  readonly plan: Plan;
  readonly input: Uint8Array;
  /** What the decoder's window holds before the first byte. */
  readonly history?: Uint8Array;
  /** Parse the input from its last byte to its first. */
  readonly backward?: boolean;
}

/** The smallest parse may have to keep a token for every byte, and a kernel's memory ends at 2 GiB. */
const MAX_EXHAUSTIVE_SIZE = 500 * 2 ** 20;
/** How often it looks for tokens that it can hand on. Memory that it then never touches costs nothing. */
const SETTLE_STEP = 4 * SEGMENT_SIZE;
/** Room past the end of each region, for comparisons and copies that work in vectors of 16 bytes. */
const SLACK = 16 * 16;

const longestMatch = ({ prices }: Grammar): number => prices[prices.length - 1].maxLength;

/** Copies the input from `position - before` to `end` to `DATA`, and returns the address of `position`. */
function load({ bytes }: Instance<Engine>, job: Job<Engine>, position: number, before: number, end: number): number {
  const own = Math.min(before, position);
  const borrowed = Math.min(before - own, job.history?.length ?? 0);
  if (job.history) bytes.set(job.history.subarray(job.history.length - borrowed), DATA);
  const { input, backward } = job;
  const from = position - own;
  const piece = backward ? input.subarray(input.length - end, input.length - from) : input.subarray(from, end);
  bytes.set(piece, DATA + borrowed);
  if (backward) bytes.subarray(DATA + borrowed, DATA + borrowed + piece.length).reverse();
  return DATA + borrowed + own;
}

function runGreedy(instance: Instance<Engine>, job: Job<Engine>, plan: GreedyPlan, sink: TokenSink): void {
  const { run } = instance;
  const { grammar, input } = job;
  run.setGreedyRules(plan.tie === 'farthest', plan.overlap ?? true, plan.lazyGain ?? 0);
  let position = 0;
  do {
    const size = Math.min(SEGMENT_SIZE, input.length - position);
    const loaded = Math.min(size + longestMatch(grammar), input.length - position);
    const start = load(instance, job, position, grammar.maxDistance, position + loaded);
    run.link(DATA, start + loaded, Math.min(grammar.minLength, 3));
    const tokensEnd = run.parseGreedy(start, start + size, start + loaded, TOKENS);
    position += run.greedyEnd() - start;
    sink(TOKENS, tokensEnd, position === input.length);
  } while (position < input.length);
}

function runOptimal(instance: Instance<Engine>, job: Job<Engine>, plan: OptimalPlan, sink: TokenSink): void {
  const { run, bytes, words } = instance;
  const { grammar, input } = job;
  const { near, prices } = grammar;
  words.set(
    prices.flatMap(({ maxLength, bits }) => [maxLength, bits]),
    PRICES >> 2,
  );
  run.setNearPrice(near?.maxLength ?? 0, near?.maxDistance ?? 0, near?.bits ?? 0);
  // Where the paths begin, and how far the tokens have been handed on.
  let origin = 0;
  let settled = 0;
  let nextLook = SETTLE_STEP;
  let position = 0;
  do {
    const size = Math.min(SEGMENT_SIZE, input.length - position);
    const behind = Math.min(position - origin, longestMatch(grammar));
    const start = load(instance, job, position, behind + grammar.maxDistance, position + size);
    run.extendPaths(start - behind, start, start + size, TOKENS + (position - settled) * TOKEN_SIZE);
    position += size;
    const wholeEnd = TOKENS + (position - settled) * TOKEN_SIZE;
    if (plan.depth || position === input.length) {
      const tokensEnd = plan.stopAtBestSaving ? run.bestSavingEnd(wholeEnd) : wholeEnd;
      sink(run.tracePath(tokensEnd), tokensEnd, position === input.length);
      origin = settled = position;
    } else if (position >= nextLook && !plan.stopAtBestSaving) {
      const tokensEnd = run.settledEnd(wholeEnd);
      sink(run.tracePath(tokensEnd), tokensEnd, false);
      bytes.copyWithin(TOKENS, tokensEnd, wholeEnd);
      settled += (tokensEnd - TOKENS) / TOKEN_SIZE;
      // Paths may never meet. Waiting for as much again keeps the time linear.
      nextLook = position + Math.max(SETTLE_STEP, position - settled);
    }
  } while (position < input.length);
}

/** Chooses the tokens for the input and hands them to `consume` in batches, the last of which may be empty. */
export function parse<Exports extends Engine>(job: Job<Exports>, consume: BatchConsumer<Exports>): void {
  const { format, grammar, plan, input } = job;
  const keepsAll = plan.parser === 'optimal' && !plan.depth;
  if (keepsAll && input.length > MAX_EXHAUSTIVE_SIZE) {
    throw new CodecError('LIMIT', format, `level "max" takes up to 500 MiB, found ${input.length} bytes`);
  }
  const tokenCount = keepsAll ? Math.max(input.length, SEGMENT_SIZE) : SEGMENT_SIZE;
  const instance = acquire(format, job.kernel, TOKENS + tokenCount * TOKEN_SIZE + SLACK);
  instance.bytes.fill(0, FIRST_ADDRESS, FIRST_ADDRESS + 256);
  const { minLength, minDistance, maxDistance } = grammar;
  instance.run.setRules(minLength, longestMatch(grammar), minDistance, maxDistance, plan.depth ?? maxDistance);
  const sink = batchTokens(instance, consume);
  if (plan.parser === 'greedy') runGreedy(instance, job, plan, sink);
  else runOptimal(instance, job, plan, sink);
}
