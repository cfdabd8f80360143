// The banner: the icon and the titles that a console's menu shows.

/** Each version adds to the one before it: more bytes, and a CRC over those from `start` to `end`. */
const VERSIONS = [
  { version: 1, size: 0x840, crcField: 2, start: 0x20, end: 0x840 },
  { version: 2, size: 0x940, crcField: 4, start: 0x20, end: 0x940 },
  { version: 3, size: 0x1240, crcField: 6, start: 0x20, end: 0xa40 },
  { version: 0x103, size: 0x23c0, crcField: 8, start: 0x1240, end: 0x23c0 },
];

/** The size and the CRCs of the banner that starts with `head`. An unknown version is read as the first. */
export function bannerShapeOf(head: Uint8Array): { size: number; crcs: typeof VERSIONS } {
  const stated = head[0] | (head[1] << 8);
  const index = Math.max(
    0,
    VERSIONS.findIndex(({ version }) => version === stated),
  );
  return { size: VERSIONS[index].size, crcs: VERSIONS.slice(0, index + 1) };
}
