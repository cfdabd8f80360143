export * from '@x/lz4/node';
