import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { showName } from './display';
import { useDrop } from './drop';
import { mayDiscard } from './edit/unsaved';
import { Inspector } from './inspector';
import { Welcome } from './welcome';

/** A file that is open, with a key that no other has had. */
interface Opened {
  key: number;
  file: File;
}

let nextKey = 0;

const ICON = (document.getElementById('icon') as HTMLLinkElement).href;

export function App(): VNode {
  // The file that the user gave, then each file opened from inside the one before.
  const [trail, setTrail] = useState<Opened[]>([]);
  const picker = useRef<HTMLInputElement>(null);
  const choose = (): void => picker.current?.click();
  /** Closes the files after the first `depth`, and then opens `file`. */
  const go = (depth: number, file?: File): void => {
    if (!mayDiscard(trail.slice(depth).map((opened) => opened.file))) return;
    setTrail([...trail.slice(0, depth), ...(file ? [{ key: nextKey++, file }] : [])]);
  };
  const open = (file: File): void => go(0, file);
  const dropHint = useDrop(open);
  const current = trail.at(-1);

  return (
    <div class="app">
      <header>
        <button type="button" class="brand" onClick={() => go(0)}>
          <img src={ICON} alt="" width="26" height="26" />
          <b>xcodec</b> playground
        </button>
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
              <button key={key} type="button" class="link" onClick={() => go(depth + 1)}>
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
            onOpen={(file) => go(trail.length, file)}
          />
        ))}
        {!current && <Welcome onChoose={choose} onOpen={open} />}
      </main>
      {dropHint && <p class="drop-hint">{dropHint}</p>}
    </div>
  );
}
