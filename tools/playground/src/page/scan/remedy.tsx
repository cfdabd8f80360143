// The ways round a refused insertion.
import type { VNode } from 'preact';
import type { Insertion } from '../../worker/rom';

export interface Refusal {
  insertion: Insertion;
  /** The option that would help. */
  option: string | undefined;
}

export function Remedy({ refusal, onRetry }: { refusal: Refusal; onRetry(insertion: Insertion): void }): VNode | null {
  const { insertion, option } = refusal;
  const retry = (more: Insertion['options']): void =>
    onRetry({ ...insertion, options: { ...insertion.options, ...more } });
  if (option === 'allowLarger') {
    return (
      <div class="row">
        <button type="button" onClick={() => retry({ allowLarger: true })}>
          Insert it anyway
        </button>
        <span class="muted">Do so only if you know that the game has room for it.</span>
      </div>
    );
  }
  // A place that was refused can be followed by another.
  const canMove = option === 'moveTo' || insertion.options.moveTo !== undefined;
  if (!canMove || !insertion.hit.pointers.length) return null;
  return (
    <form
      class="row"
      onSubmit={(event) => {
        event.preventDefault();
        retry({ moveTo: Number(new FormData(event.currentTarget).get('moveTo')) });
      }}
    >
      <label class="field">
        Unused space at
        <input class="number" name="moveTo" placeholder="0x7f0000" required pattern="0[xX][0-9a-fA-F]+|[0-9]+" />
      </label>
      <button type="submit">Move it there</button>
      <span class="muted">The pointers to it are changed too.</span>
    </form>
  );
}
