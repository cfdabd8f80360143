// Files that are dragged onto the page. An element can take them for itself; anywhere else, the file is opened.
import { useEffect, useRef, useState } from 'preact/hooks';

const OPEN_HINT = 'Drop to open this file';

export interface DropTarget {
  /** Says what a drop here would do. */
  hint: string;
  onFiles(files: File[]): void;
}

/** The props that make an element take dropped files. */
export function dropProps(target: DropTarget | undefined): object {
  if (!target) return {};
  const onDrop = (event: DragEvent): void => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    target.onFiles([...event.dataTransfer.files]);
  };
  return { 'data-drop': target.hint, onDrop };
}

/** Opens a file that is pasted, or dropped where nothing takes it. During a drag, returns what a drop would do. */
export function useDrop(onFile: (file: File) => void): string | undefined {
  const [hint, setHint] = useState<string>();
  const latest = useRef(onFile);
  latest.current = onFile;
  useEffect(() => {
    let marked: HTMLElement | null | undefined;
    const mark = (element?: HTMLElement | null): void => {
      if (element !== marked) marked?.removeAttribute('data-over');
      element?.setAttribute('data-over', '');
      marked = element;
    };
    const leave = (): void => {
      mark();
      setHint(undefined);
    };
    const take = (event: Event, data: DataTransfer | null): void => {
      leave();
      if (event.defaultPrevented || !data?.files.length) return;
      event.preventDefault();
      latest.current(data.files[0]);
    };
    document.ondragover = (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      mark((event.target as Element).closest<HTMLElement>('[data-drop]'));
      setHint(marked?.dataset.drop ?? OPEN_HINT);
    };
    document.ondragleave = (event) => event.relatedTarget || leave();
    document.ondrop = (event) => take(event, event.dataTransfer);
    document.onpaste = (event) => take(event, event.clipboardData);
  }, []);
  return hint;
}
