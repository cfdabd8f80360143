// Windows' rules for names hold on every system, so that what extracts on one extracts on all.

/** A device keeps its meaning in any folder and with any extension. */
const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const FORBIDDEN = /[\0-\x1f<>:"|?*\\]/g;

/** In UTF-16 units on Windows and macOS, and in bytes elsewhere. */
const MAX_NAME_LENGTH = 255;

const utf8Size = (code: number): number => (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);

/** As much of `name` as fits in a file name beside `reserved` ASCII characters. */
function shorten(name: string, reserved = 0): string {
  const platform = globalThis.process?.platform;
  let room = MAX_NAME_LENGTH - reserved;
  if (platform === 'win32' || platform === 'darwin') return name.slice(0, room);
  if (3 * name.length <= room) return name;
  let length = 0;
  for (const character of name) {
    room -= utf8Size(character.codePointAt(0) as number);
    if (room < 0) break;
    length += character.length;
  }
  return name.slice(0, length);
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

/** The name for the `number`th file that wants one name: `a.txt`, `a~2.txt`, `a~3.txt`. */
export function numberedName(name: string, number: number): string {
  const extension = /(?<=.)\.\w{1,16}$/.exec(name)?.[0] ?? '';
  const ending = `~${number}${extension}`;
  return shorten(name.slice(0, name.length - extension.length), ending.length) + ending;
}
