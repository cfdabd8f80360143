import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { showName } from './display';
import { Inspector } from './inspector';
import { Welcome } from './welcome';

/** A file that is open, with a key that no other has had. */
interface Opened {
  key: number;
  file: File;
}

let nextKey = 0;

/** Takes a file dropped or pasted anywhere on the page. Returns whether one is being dragged over it. */
function useDrop(onFile: (file: File) => void): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const take = (event: Event, data: DataTransfer | null): void => {
      setDragging(false);
      if (!data?.files.length) return;
      event.preventDefault();
      onFile(data.files[0]);
    };
    document.ondragover = (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(true);
    };
    document.ondragleave = (event) => event.relatedTarget || setDragging(false);
    document.ondrop = (event) => take(event, event.dataTransfer);
    document.onpaste = (event) => take(event, event.clipboardData);
  }, []);
  return dragging;
}

export function App(): VNode {
  // The file that the user gave, then each file opened from inside the one before.
  const [trail, setTrail] = useState<Opened[]>([]);
  const picker = useRef<HTMLInputElement>(null);
  const choose = (): void => picker.current?.click();
  const open = (file: File, outer: Opened[] = []): void => setTrail([...outer, { key: nextKey++, file }]);
  const dragging = useDrop(open);
  const current = trail.at(-1);

  return (
    <div class={dragging ? 'app dragging' : 'app'}>
      <header>
        <a class="brand" href=".">
          <img src="icon.svg" alt="" width="26" height="26" />
          <b>xcodec</b> playground
        </a>
        <span class="muted promise">Runs in this tab. Nothing is uploaded.</span>
        {current && (
          <button type="button" onClick={choose}>
            Open another file
          </button>
        )}
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            if (currentTarget.files?.length) open(currentTarget.files[0]);
            currentTarget.value = '';
          }}
        />
      </header>
      <main>
        {trail.length > 1 && (
          <nav class="trail" aria-label="Enclosing files">
            {trail.slice(0, -1).map(({ key, file }, depth) => (
              <button key={key} type="button" onClick={() => setTrail(trail.slice(0, depth + 1))}>
                ← {showName(file.name)}
              </button>
            ))}
          </nav>
        )}
        {/* Enclosing files stay mounted, so going back finds the key, the filter and the selection as they were. */}
        {trail.map((opened) => (
          <Inspector
            key={opened.key}
            file={opened.file}
            active={opened === current}
            onOpen={(file) => open(file, trail)}
          />
        ))}
        {!current && <Welcome onChoose={choose} onOpen={open} />}
      </main>
    </div>
  );
}
