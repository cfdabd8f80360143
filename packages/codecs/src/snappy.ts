export * from '@x/snappy';
