// One line of a tree or of a list of hits, and the heading of the pane that shows it.
import type { ComponentChildren, VNode } from 'preact';
import type { Effect } from '../../worker/edits';
import { showName } from '../display';
import { formatOf, titleOf } from '../formats';

export interface Row {
  /** Unique in its list. */
  readonly id: string;
  readonly name: string;
  readonly path: string;
  readonly kind: 'file' | 'folder' | 'archive';
  readonly depth: number;
  /** The formats that it is stored in, outermost first. */
  readonly layers: readonly string[];
  readonly parent?: Row;
  size: number;
  /** "changed" is for a folder in which something is. */
  status?: Effect['kind'] | 'changed';
}

export function Layers({ ids }: { ids: readonly string[] }): VNode {
  return (
    <span class="layers">
      {ids.map((id, depth) => (
        <span key={depth} class={`layer ${formatOf(id)?.kind}`} title={titleOf(id)}>
          {id}
        </span>
      ))}
    </span>
  );
}

/** A row's layers in words: "NARC, compressed with LZ10". */
export function layersText({ layers }: Row): string {
  const isArchive = formatOf(layers.at(-1))?.kind === 'archive';
  const codecs = (isArchive ? layers.slice(0, -1) : layers).map(titleOf).reverse().join(', then ');
  if (isArchive) return `${titleOf(layers[layers.length - 1])}${codecs && `, compressed with ${codecs}`}`;
  return codecs && `Stored with ${codecs}. You see, save and replace it uncompressed.`;
}

interface RowHeadingProps {
  row: Row;
  detail: string;
  /** The row's buttons. */
  children: ComponentChildren;
}

export function RowHeading({ row, detail, children }: RowHeadingProps): VNode {
  return (
    <div class="toolbar heading">
      <div class="about">
        <h2>
          {showName(row.path || row.name)} {row.status && <span class={`mark ${row.status}`}>{row.status}</span>}
        </h2>
        <small class="muted">{detail}</small>
      </div>
      {children}
    </div>
  );
}
