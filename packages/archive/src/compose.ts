/** A letter with its combining marks, or the parts of a Korean syllable. */
const DECOMPOSED = /\P{M}\p{M}+|[\u1100-\u11ff]+/gu;

/**
 * Joins what a Mac's disk stores apart, so that `か` and its mark become `が`. Plain NFC would do too much: it also
 * replaces characters that Shift-JIS tells from their look-alikes, such as U+FA19.
 */
export function compose(text: string): string {
  return /[^ -~]/.test(text) ? text.replace(DECOMPOSED, (run) => run.normalize()) : text;
}
