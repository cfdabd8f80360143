export * from '@x/meg/node';
