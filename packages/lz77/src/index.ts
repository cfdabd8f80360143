// For ordinary code. A kernel imports `@x/lz77/engine` and `@x/lz77/tokens`.
export { type BatchConsumer, batchTokens, type TokenSink } from './batches';
export { OUTPUT } from './layout';
export { type Engine, type Job, parse } from './parse';
export { type Grammar, LEVEL_PLANS, type Plan } from './plan';
