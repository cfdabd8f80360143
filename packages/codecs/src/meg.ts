export * from '@x/meg';
