// Windows' rules for names hold on every system, so that what extracts on one extracts on all.

/** A device keeps its meaning in any folder and with any extension. */
const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const FORBIDDEN = /[\0-\x1f<>:"|?*\\]/g;

/** In UTF-16 units on Windows and macOS, and in bytes elsewhere. */
const MAX_NAME_LENGTH = 255;

function shorten(name: string): string {
  if (process.platform === 'win32' || process.platform === 'darwin') return name.slice(0, MAX_NAME_LENGTH);
  if (Buffer.byteLength(name) <= MAX_NAME_LENGTH) return name;
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(MAX_NAME_LENGTH)).read);
}

function safeName(name: string): string {
  if (name === '..') return '__';
  const plain = name.replace(FORBIDDEN, '_');
  // Windows drops a final dot or space, which would make two names one.
  return shorten(DEVICE.test(plain) ? `_${plain}` : plain).replace(/[. ]$/, '_');
}

/** An entry's path as one that stays inside a folder and names an ordinary file. A harmless path is unchanged. */
export function safePath(path: string): string {
  const names = path.split('/').filter((name) => name !== '' && name !== '.');
  return names.map(safeName).join('/') || '_';
}
