export * from '@x/zstd';
