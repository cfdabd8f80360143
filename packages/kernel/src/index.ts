// For kernels only. The code that runs a kernel imports `@x/kernel/host` or `@x/kernel/window`.
export * from './layout';
export * from './matches';
export * from './ops';
