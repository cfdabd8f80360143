export * from '@x/pf8';
