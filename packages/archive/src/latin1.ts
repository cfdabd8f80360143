const BACKSLASH = 0x5c;
const SLASH = 0x2f;

/**
 * Makes the function that reads a name of `table` as a path: in ISO 8859-1, with `/` for `\`. `TextDecoder`'s "latin1"
 * is Windows-1252, and `replaceAll` leaves each path a tree of strings, which the garbage collector then has to copy.
 */
export function createLatin1Reader(table: Uint8Array): (start: number, end: number) => string {
  const codesByLength: number[][] = [];
  return (start, end) => {
    codesByLength[end - start] ??= new Array<number>(end - start).fill(0);
    const codes = codesByLength[end - start];
    for (let i = start; i < end; i++) codes[i - start] = table[i] === BACKSLASH ? SLASH : table[i];
    return String.fromCharCode.apply(null, codes);
  };
}
