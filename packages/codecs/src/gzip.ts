export * from '@x/gzip';
