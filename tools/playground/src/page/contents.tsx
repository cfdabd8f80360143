// Plain bytes: a whole file, what it decoded to, or an archive's entry.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { CompressPanel } from './compress-panel';
import { type FormatInfo, formatOf } from './formats';
import { HexPreview } from './hex-preview';
import { ImagePreview, pictureOf } from './image-preview';
import { useDetection, useOutcome } from './jobs';
import { guessEncoding, TextPreview } from './text-preview';
import { Pending, save, Tabs } from './widgets';

const VIEWS = ['Tiles', 'Text', 'Hex', 'Image', 'Compress'] as const;
const SNIFF_SIZE = 0x1000;

type View = (typeof VIEWS)[number];

interface ContentsProps {
  /** Absent while the bytes are on their way; `placeholder` is shown until then. */
  file: File | undefined;
  placeholder?: VNode;
  saveLabel?: string;
  /** The format that the bytes were decoded from. */
  origin?: FormatInfo;
  /** A view of the bytes as tiles, which is then the one shown first. */
  tiles?: VNode;
  /** Offered when the bytes are themselves in a known format. */
  onOpen?(file: File): void;
}

interface Look {
  view: View;
  picture?: ImageBitmap;
  encoding?: string;
}

async function lookAt(file: File): Promise<Look> {
  const picture = await pictureOf(file);
  const encoding = guessEncoding(new Uint8Array(await file.slice(0, SNIFF_SIZE).arrayBuffer()));
  return { view: picture ? 'Image' : encoding ? 'Text' : 'Hex', picture, encoding };
}

function InnerFormat({ file, onOpen }: { file: File; onOpen(file: File): void }): VNode | null {
  const format = formatOf(useDetection(file).value?.best);
  if (!format) return null;
  return (
    <button type="button" onClick={() => onOpen(file)}>
      Open as {format.title}
    </button>
  );
}

export function Contents({ file, placeholder, saveLabel, origin, tiles, onOpen }: ContentsProps): VNode {
  const look = useOutcome(async () => file && lookAt(file), [file]);
  const [chosen, setChosen] = useState<{ file?: File; view: View }>();
  const usual = tiles ? 'Tiles' : look.value?.view;
  const view = chosen && chosen.file === file ? chosen.view : usual;
  return (
    <div class="contents">
      <div class="toolbar">
        <Tabs
          names={tiles ? VIEWS : VIEWS.slice(1)}
          current={view}
          onChange={(next) => setChosen({ file, view: next })}
        />
        <span class="spacer" />
        {file && onOpen && <InnerFormat file={file} onOpen={onOpen} />}
        {saveLabel && (
          <button
            type="button"
            class={origin && 'primary'}
            disabled={!file}
            onClick={() => file && save(file, file.name)}
          >
            {saveLabel}
          </button>
        )}
      </div>
      {file && look.value ? (
        <>
          {view === 'Tiles' && tiles}
          {view === 'Text' && <TextPreview file={file} guess={look.value.encoding} />}
          {view === 'Hex' && <HexPreview file={file} />}
          {view === 'Image' && <ImagePreview file={file} picture={look.value.picture} />}
          <CompressPanel file={file} origin={origin} hidden={view !== 'Compress'} />
        </>
      ) : (
        <div class="empty">{file ? <Pending outcome={look} doing="Reading" /> : placeholder}</div>
      )}
    </div>
  );
}
