// Windows' rules hold on every system, so that an archive extracts to the same files everywhere.

/** A device keeps its meaning in any folder and with any extension. */
const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const FORBIDDEN = /[\0-\x1f<>:"|?*\\]/g;

function safeName(name: string): string {
  if (name === '..') return '__';
  // Windows drops a final dot or space, which would make two names one.
  const safe = name.replace(FORBIDDEN, '_').replace(/[. ]$/, '_');
  return DEVICE.test(safe) ? `_${safe}` : safe;
}

/** An entry's path as one that stays inside a folder and names an ordinary file. A harmless path is unchanged. */
export function safePath(path: string): string {
  const names = path.split('/').filter((name) => name !== '' && name !== '.');
  return names.map(safeName).join('/') || '_';
}
