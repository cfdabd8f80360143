import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { ROOT } from '@x/packaging/packages';

export interface Block {
  place: string;
  language: string;
  code: string;
}

/** The fenced code blocks of a Markdown file. */
export function blocksOf(file: string): Block[] {
  const text = readFileSync(file, 'utf8');
  return Array.from(text.matchAll(/^ *```(\w*).*\n([\s\S]*?)^ *```/gm), ({ 1: language, 2: code, index }) => ({
    place: `${relative(ROOT, file)}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
}
