export * from '@x/lz77/engine';
export * from './writers';
