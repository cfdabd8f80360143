export * from '@x/lz4/node-lz4';
export { default } from '@x/lz4/node-lz4';
