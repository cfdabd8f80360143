import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { showSize } from './display';
import { useBytes } from './jobs';
import { Pending, Scroller, Select } from './widgets';

const SHOWN_SIZE = 0x20000;
const ENCODINGS = ['utf-8', 'shift_jis', 'utf-16le', 'utf-16be', 'gb18030', 'big5', 'euc-kr', 'windows-1252'];
const CONTROL = /(?![\t\n\r])\p{Cc}/gu;

function isTextIn(encoding: string, head: Uint8Array): boolean {
  try {
    // As a stream, because the head may end inside a character.
    return new TextDecoder(encoding, { fatal: true }).decode(head, { stream: true }).search(CONTROL) < 0;
  } catch {
    return false;
  }
}

/** The encoding in which the start of a file reads as text, if there is one. */
export function guessEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  return ['utf-8', 'shift_jis', 'windows-1252'].find((encoding) => isTextIn(encoding, head));
}

export function TextPreview({ file, guess = 'utf-8' }: { file: Blob; guess?: string }): VNode {
  const [encoding, setEncoding] = useState(guess);
  const head = useBytes(file, 0, SHOWN_SIZE);
  return (
    <>
      <Scroller label="Text">
        {head.value ? (
          <pre class="text">{new TextDecoder(encoding).decode(head.value).replace(CONTROL, '·')}</pre>
        ) : (
          <Pending outcome={head} doing="Reading" />
        )}
      </Scroller>
      <div class="toolbar foot">
        <Select label="Encoding" value={encoding} onChange={setEncoding}>
          {ENCODINGS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
        <span class="spacer" />
        <span class="muted">
          {file.size > SHOWN_SIZE && `The first ${showSize(SHOWN_SIZE)} of `}
          {showSize(file.size)}
        </span>
      </div>
    </>
  );
}
