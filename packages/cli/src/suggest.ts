import { distance } from 'fastest-levenshtein';

/** `; did you mean X?` for the names nearest to a mistyped one, or `otherwise` if none is near. */
export function suggestion(typed: string, names: readonly string[], otherwise: string): string {
  const fold = (name: string): string => name.toLowerCase().replace(/[-_.]/g, '');
  const word = fold(typed);
  const allowed = word.length > 3 ? 2 : 1;
  const score = (name: string): number => {
    const edits = distance(word, fold(name));
    // A part of a name, such as `lzw` for `cmp-lzw`, is as good a guess as one slip.
    return word.length > 2 && fold(name).includes(word) ? Math.min(edits, 0.5) : edits;
  };
  const scores = names.map(score);
  // An archive can have more names than a call takes arguments.
  const best = scores.reduce((least, next) => Math.min(least, next), Infinity);
  const nearest = names.filter((_, index) => scores[index] === best).slice(0, 4);
  return best <= allowed ? `; did you mean ${nearest.join(' or ')}?` : `; ${otherwise}`;
}
