export * from '@x/yaz0';
