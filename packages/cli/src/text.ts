// Values as people read them.

/** Control characters, and the marks that reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function escapeUnicode(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line that a terminal shows and does not obey. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeUnicode);
}

/** JSON that is as safe to show as `printable` text, and still parses to the same value. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).split('\n').map(printable).join('\n')}\n`;
}

/** `1,234,567`. Loading `Intl` would take longer than a small job. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

export function percent(ratio: number): string {
  return `${(100 * ratio).toFixed(1)}%`;
}

/** `name=value` pairs, as `-O` takes them. */
export function assignments(values: object): string {
  const show = (value: unknown): string => {
    if (value instanceof Uint8Array) return `(${counted(value.length, 'byte')})`;
    return typeof value === 'object' && !Array.isArray(value) ? JSON.stringify(value) : String(value);
  };
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${show(value)}`)
    .join(' ');
}

/** Lines of aligned columns. The first `numeric` columns are aligned to the right. */
export function table(rows: readonly (readonly string[])[], { indent = '', numeric = 0 } = {}): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number, row: string[]): string => {
    if (column < numeric) return cell.padStart(widths[column]);
    return column < row.length - 1 ? cell.padEnd(widths[column]) : cell;
  };
  return cells.map((row) => `${indent}${row.map(pad).join('  ')}`.replace(/ *$/, '\n')).join('');
}
