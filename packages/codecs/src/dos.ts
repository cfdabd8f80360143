export * from '@x/dos';
