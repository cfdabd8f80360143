/** The containers that can be streamed. The first is the default. */
export const STREAM_FORMATS = [
  'lz4',
  'lz4-legacy',
  'lz4net-stream',
  'lz4-minimal',
  'lz4-java',
  'lz4-hadoop',
  'lz4-apple',
] as const;

/** The containers that can be streamed. */
export type StreamFormat = (typeof STREAM_FORMATS)[number];
