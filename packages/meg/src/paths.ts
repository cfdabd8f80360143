/** The longest path that the games take. */
const MAX_PATH_SIZE = 260;

/** Upper case, with `/`. Only ASCII changes case, as in the games: `toUpperCase` alone would turn `ß` into `SS`. */
export function normalize(path: string): string {
  const upper = /[^ -~]/.test(path) ? path.replace(/[a-z]+/g, (run) => run.toUpperCase()) : path.toUpperCase();
  return upper.replaceAll('\\', '/');
}

/** Why a normalized path cannot be written, if it cannot. */
export function faultOf(path: string): string | undefined {
  if (!path || path.length > MAX_PATH_SIZE) return `expected 1 to ${MAX_PATH_SIZE} characters, found ${path.length}`;
  if (/[^ -\x7f]|[<>:"|?*]/.test(path)) return 'expected ASCII, without control characters or any of < > : " | ? *';
  if (/^\/|\/\/|\/$/.test(path)) return 'it has a leading, trailing or doubled separator';
  if (/[. ](\/|$)/.test(path)) return 'a component ends in a dot or a space';
  return undefined;
}
