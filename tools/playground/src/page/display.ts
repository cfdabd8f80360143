// Names and numbers as the page prints them.
const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

export const showCount = (count: number): string => count.toLocaleString('en');

/** "1 file", "2 files". */
export const counted = (count: number, noun: string): string => `${showCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export const showOffset = (offset: number): string => `0x${offset.toString(16).padStart(6, '0')}`;

export function showSize(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(bytes || 1) / 10));
  return `${(bytes / 1024 ** power).toFixed(power && 1)} ${UNITS[power]}`;
}

export function showTime(ms: number): string {
  return ms < 1000 ? `${Number(ms.toPrecision(3))} ms` : `${Number((ms / 1000).toPrecision(3))} s`;
}

export const showRatio = (part: number, whole: number): string =>
  whole ? `${((100 * part) / whole).toFixed(1)}%` : '–';

/** Spells out the characters that would hide or reorder part of a name. */
export function showName(name: string): string {
  return name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

/** A header field or an option. */
export function showValue(value: unknown): string {
  if (typeof value === 'number') return showCount(value);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return showName(typeof value === 'object' ? JSON.stringify(value) : String(value));
}
