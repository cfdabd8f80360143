// `*.szs`, for shells that leave wildcards to the program, as cmd and PowerShell do.
import fs from 'node:fs';

const WILDCARD = /[*?]/;

/** `*` is any run of characters and `?` any one. Brackets are plain characters, since games use them in names. */
function matcherOf(pattern: string): RegExp {
  const source = pattern
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  // As in a shell, a name that starts with a dot must be asked for with one.
  const start = pattern.startsWith('.') ? '^' : '^(?!\\.)';
  const ignoresCase = process.platform === 'win32' || process.platform === 'darwin';
  return new RegExp(`${start}${source}$`, ignoresCase ? 'isu' : 'su');
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder || '.').sort();
  } catch {
    // What is not a folder that can be read holds no match.
    return [];
  }
}

/**
 * The paths that an operand stands for. It is itself if it has no wildcard, if a file has that very name, or if nothing
 * matches, so that opening it reports the missing file.
 */
export function expandWildcards(operand: string): string[] {
  if (!WILDCARD.test(operand) || fs.existsSync(operand)) return [operand];
  // The separators are kept as parts of their own. A drive (`E:`) and the prefix `\\?\` count as separators.
  const parts = operand.split(process.platform === 'win32' ? /(^[\\/]{2}\?[\\/]|^[a-z]:|[\\/])/i : /(\/)/);
  let paths = [''];
  for (const [index, part] of parts.entries()) {
    const matcher = index % 2 === 0 && WILDCARD.test(part) ? matcherOf(part) : undefined;
    const namesAfter = (path: string): string[] =>
      matcher ? namesIn(path).filter((name) => matcher.test(name)) : [part];
    paths = paths.flatMap((path) => namesAfter(path).map((name) => path + name));
  }
  const matches = paths.filter((path) => fs.existsSync(path));
  return matches.length ? matches : [operand];
}
