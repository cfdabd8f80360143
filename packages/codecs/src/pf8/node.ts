export * from '@x/pf8/node';
