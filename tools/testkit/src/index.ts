export { withBackend } from '@x/kernel/host';
export * from './archives';
export * from './assertions';
export * from './brute-force';
export * from './codec-suite';
export * from './data';
export * from './pinned';
export * from './system-tools';
