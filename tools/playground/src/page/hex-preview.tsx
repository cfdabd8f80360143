import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { showCount } from './display';
import { useBytes } from './jobs';
import { NumberField, Pending, Scroller } from './widgets';

const ROW_SIZE = 16;
const PAGE_SIZE = 0x1000;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

function Row({ bytes, offset }: { bytes: Uint8Array; offset: number }): VNode {
  const pairs = Array.from(bytes, (byte, i) => (i === ROW_SIZE / 2 ? ' ' : '') + hex(byte, 2)).join(' ');
  const text = String.fromCharCode(...bytes).replace(/[^ -~]/g, '·');
  return (
    <div>
      <span class="muted">{hex(offset, 8)}</span>
      {`  ${pairs.padEnd(ROW_SIZE * 3)}  `}
      <span class="ascii">{text}</span>
    </div>
  );
}

export function HexPreview({ file }: { file: Blob }): VNode {
  const [offset, setOffset] = useState(0);
  const page = useBytes(file, offset, PAGE_SIZE);
  const { value: bytes } = page;
  const starts = Array.from({ length: Math.ceil((bytes?.length ?? 0) / ROW_SIZE) }, (_, row) => row * ROW_SIZE);
  return (
    <>
      <Scroller key={offset} label="Hex dump">
        {bytes ? (
          <pre>
            {starts.map((start) => (
              <Row key={start} bytes={bytes.subarray(start, start + ROW_SIZE)} offset={offset + start} />
            ))}
          </pre>
        ) : (
          <Pending outcome={page} doing="Reading" />
        )}
      </Scroller>
      <div class="toolbar foot">
        <NumberField label="Offset" hex value={offset} max={file.size - 1} onChange={setOffset} />
        <button type="button" disabled={offset === 0} onClick={() => setOffset(Math.max(0, offset - PAGE_SIZE))}>
          Previous
        </button>
        <button type="button" disabled={offset + PAGE_SIZE >= file.size} onClick={() => setOffset(offset + PAGE_SIZE)}>
          Next
        </button>
        <span class="spacer" />
        <span class="muted">{showCount(file.size)} bytes</span>
      </div>
    </>
  );
}
