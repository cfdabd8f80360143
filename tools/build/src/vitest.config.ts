// The tests of every package: `test/**/*.test.ts`, run against the source with its kernels compiled.
import { defineConfig } from 'vitest/config';
import { viteKernels } from './kernel-plugin.ts';
import { viteLibraries } from './library-plugin.ts';

export default defineConfig({
  plugins: [viteKernels, viteLibraries],
  // The time-outs only catch hangs. Speed belongs to the benchmark.
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
