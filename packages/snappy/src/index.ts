export { CodecError } from '@x/bitio';
export { formats } from './formats';
