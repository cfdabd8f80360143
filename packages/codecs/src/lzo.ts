export * from '@x/lzo';
