// Choosing entries by the patterns that a user types.
import type { Archive, Entry } from '@x/archive';
import { compose } from '@x/archive/compose';
import picomatch from 'picomatch';
import { Failure, usageError } from '../errors';
import { suggestion } from '../suggest';

type Matcher = (path: string) => boolean;

/** A name that only a pattern which takes every name can fit. */
const ANY_NAME = '\uffff\uffff';

/**
 * Whether a path is the pattern itself, lies in the folder that it names, or fits it as a glob. Case is ignored, and so
 * is whether accents are composed.
 */
function matcherOf(pattern: string): Matcher {
  const glob = compose(pattern)
    .replaceAll('\\', '/')
    .replace(/^(\.\/)+|\/+$/g, '');
  if (!glob) throw usageError(`expected a name or a pattern, found '${pattern}'`);
  const fits = picomatch([glob, `${glob}/**`, ...(glob.includes('/') ? [] : [`**/${glob}`])], {
    nocase: true,
    dot: true,
    nonegate: true,
  });
  const literal = `${glob.toLowerCase()}/`;
  return (path) => `${compose(path).toLowerCase()}/`.startsWith(literal) || fits(compose(path));
}

function anyOf(patterns: readonly string[]): Matcher {
  const matchers = patterns.map(matcherOf);
  return (path) => matchers.some((matches) => matches(path));
}

/** `path`, and the folders that it lies in. */
function lineageOf(path: string): string[] {
  return [...path.matchAll(/\/|$/g)].map(({ index }) => path.slice(0, index));
}

/** Whether `--exclude` leaves a path out: it does if a pattern fits the path, or any folder that the path lies in. */
export function excluderOf(patterns: readonly string[] = []): Matcher {
  const matches = anyOf(patterns);
  return (path) => patterns.length > 0 && lineageOf(path).some(matches);
}

export interface Selection {
  readonly entries: readonly Entry[];
  readonly folders: readonly string[];
}

type Listing = Selection & { readonly nested?: readonly { readonly path: string }[] };

/**
 * What any of the patterns match, or everything when there are none, less what `excluded` matches. A pattern that fits
 * an archive inside takes all of it. A folder is chosen if whatever lay in it would be.
 */
export function select(
  { entries, folders, nested = [] }: Listing,
  patterns: readonly string[],
  excluded?: readonly string[],
): Selection {
  const [isNamed, isExcluded] = [anyOf(patterns), excluderOf(excluded)];
  const archives = new Set(nested.map(({ path }) => path).filter(isNamed));
  const isInArchive: Matcher = (path) => archives.size > 0 && lineageOf(path).some((outer) => archives.has(outer));
  const isChosen = (path: string, probe: string): boolean =>
    (!patterns.length || isNamed(probe) || isInArchive(path)) && !isExcluded(path);
  return {
    entries: entries.filter(({ path }) => isChosen(path, path)),
    folders: folders.filter((path) => isChosen(path, `${path}/${ANY_NAME}`)),
  };
}

/** The file of `archive` that `path` would lie inside, if it treats one as a folder. */
export function fileAbove(archive: Archive, path: string): Entry | undefined {
  for (const { index } of path.matchAll(/[/\\]/g)) {
    const entry = archive.get(path.slice(0, index));
    if (entry) return entry;
  }
  return undefined;
}

/** Refuses a pattern that matches nothing. */
export function checkPatterns(archive: Archive, patterns: readonly string[], isDeep = false): void {
  const idle = patterns.find((pattern) => {
    const { entries, folders } = select(archive, [pattern]);
    return !entries.length && !folders.length;
  });
  if (idle === undefined) return;
  const paths = archive.entries.map(({ path }) => path);
  const file = !isDeep && fileAbove(archive, idle);
  const advice = file
    ? `; use --deep to reach inside ${file.path}`
    : suggestion(idle, paths, "'xcodec list' shows them");
  throw new Failure('NOT_FOUND', `no entry matches '${idle}'${advice}`);
}

/** Those of the folders that hold nothing. */
export function emptyFolders({ entries, folders }: Selection): string[] {
  const parents = new Set(
    [...entries.map(({ path }) => path), ...folders].map((path) => path.replace(/\/?[^/]*$/, '')),
  );
  return folders.filter((folder) => !parents.has(folder));
}
