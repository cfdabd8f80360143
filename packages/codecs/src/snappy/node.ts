export * from '@x/snappy/node';
