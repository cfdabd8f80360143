// How the page and the worker speak of the user's changes, to an archive or to a ROM.

export interface Edit {
  /** An entry or a folder of an archive, or the offset of a stream in a ROM. */
  path: string;
  /** The new bytes. With none, it is removed. */
  content?: Blob;
}

/** What an edit was found to do. */
export interface Effect {
  kind: 'added' | 'replaced' | 'removed';
  /** More about it, for the list of changes. */
  note?: string;
  warnings?: string[];
}

export interface Rebuilt {
  blob: Blob;
  warnings: string[];
}
