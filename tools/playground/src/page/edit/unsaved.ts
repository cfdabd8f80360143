// Asking before changes that were not saved are lost.
import { useLayoutEffect } from 'preact/hooks';
import { showName } from '../display';

const unsaved = new Set<File>();

const askFirst = (event: Event): void => event.preventDefault();

/** While `isUnsaved` holds, leaving the page asks first, and so does `mayDiscard` for this file. */
export function useUnsaved(file: File, isUnsaved: boolean): void {
  useLayoutEffect(() => {
    if (!isUnsaved) return undefined;
    unsaved.add(file);
    addEventListener('beforeunload', askFirst);
    return () => {
      unsaved.delete(file);
      if (!unsaved.size) removeEventListener('beforeunload', askFirst);
    };
  }, [file, isUnsaved]);
}

/** Whether these files may be closed or read again. It asks if any has unsaved changes. */
export function mayDiscard(files: File[]): boolean {
  const names = files.filter((file) => unsaved.has(file)).map(({ name }) => showName(name));
  return !names.length || confirm(`Your changes to ${names.join(' and ')} are not saved. Throw them away?`);
}
