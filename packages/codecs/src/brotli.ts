export * from '@x/brotli';
