export * from '@x/lzss-nds';
