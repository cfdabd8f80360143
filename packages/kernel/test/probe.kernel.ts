export * from '../src/matches';
export * from '../src/ops';
