import { soundFooterOf } from './blz-footer';

/**
 * The decoded size of `content` if a console would decode it as BLZ: it has a footer, it grows, and its stream is sound.
 * Otherwise `undefined`, as for plain code and the stored form. Any trailers count in the size.
 * Never throws, and allocates nothing.
 */
export function blzSizeOf(content: Uint8Array): number | undefined {
  const footer = soundFooterOf(content);
  return footer && footer.size > content.length ? footer.size : undefined;
}
