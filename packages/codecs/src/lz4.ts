export * from '@x/lz4';
