export * from '@x/dos/gamecomp';
