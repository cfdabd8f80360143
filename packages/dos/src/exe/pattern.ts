// Byte patterns, written as in `B8 ?2 BA ?`: a byte in hex, `?` for any byte, `?n` for n of them.

const ANY = -1;

function parse(pattern: string): number[] {
  const bytes: number[] = [];
  for (const item of pattern.split(' ')) {
    if (item[0] !== '?') bytes.push(Number.parseInt(item, 16));
    else for (let count = Number(item.slice(1) || 1); count > 0; count--) bytes.push(ANY);
  }
  return bytes;
}

/** The first place where `pattern` lies wholly from `start` up to `end`, or -1. */
export function findPattern(bytes: Uint8Array, pattern: string, start: number, end: number): number {
  const wanted = parse(pattern);
  const last = Math.min(end, bytes.length) - wanted.length;
  for (let position = Math.max(start, 0); position <= last; position++) {
    let equal = 0;
    while (equal < wanted.length && (wanted[equal] === ANY || wanted[equal] === bytes[position + equal])) equal++;
    if (equal === wanted.length) return position;
  }
  return -1;
}

export function hasPattern(bytes: Uint8Array, pattern: string, position: number): boolean {
  return position >= 0 && findPattern(bytes, pattern, position, position + parse(pattern).length) === position;
}

/** The little-endian word at `position`. Bytes outside read as 0. */
export function wordAt(bytes: Uint8Array, position: number): number {
  return bytes[position] | (bytes[position + 1] << 8);
}
