/**
 * Whether a path holds every word of `filter`, in either case. In a word, `*` stands for any characters, and a word
 * that has one must reach the end of the path: `*.xml` does not match `a.xml.gz`.
 */
export function matcherOf(filter: string): (path: string) => boolean {
  const words = filter
    .toLowerCase()
    .replaceAll('\\', '/')
    .split(/\s+/)
    .map((word) => word.split('*'));
  return (path) => {
    const text = path.toLowerCase();
    return words.every((pieces) => {
      let position = 0;
      for (const piece of pieces) {
        const found = text.indexOf(piece, position);
        if (found < 0) return false;
        position = found + piece.length;
      }
      return pieces.length === 1 || text.endsWith(pieces[pieces.length - 1]);
    });
  };
}
