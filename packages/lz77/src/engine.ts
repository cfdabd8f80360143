// The engine's entry points. A format's encoder kernel re-exports them and adds its token writer.
export { link } from './chains';
export { greedyEnd, parseGreedy, setGreedyRules } from './greedy';
export { extendPaths, setNearPrice } from './optimal';
export { bestSavingEnd, settledEnd, tracePath } from './paths';
export { setRules } from './rules';
