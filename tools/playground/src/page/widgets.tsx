import type { ComponentChildren, VNode } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { showName } from './display';
import type { Outcome } from './jobs';

/** The browser reads a download's address some time after the click. */
const DOWNLOAD_GRACE_MS = 60_000;

export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
}

export function Problem({ message }: { message: string }): VNode {
  return (
    <p class="problem" role="alert">
      {showName(message)}
    </p>
  );
}

/** What the library said that a game may trip over. */
export function Warnings({ messages }: { messages: readonly string[] }): VNode | null {
  if (!messages.length) return null;
  return (
    <ul class="warnings" aria-label="Warnings" aria-live="polite">
      {messages.map((message) => (
        <li key={message}>
          <b>Warning:</b> {showName(message)}
        </li>
      ))}
    </ul>
  );
}

interface PickButtonProps {
  label: string;
  multiple?: boolean;
  onPick(files: File[]): void;
}

/** A button that asks for files. */
export function PickButton({ label, multiple, onPick }: PickButtonProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        multiple={multiple}
        hidden
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) onPick([...currentTarget.files]);
          currentTarget.value = '';
        }}
      />
    </>
  );
}

/** What stands in for a result that is still to come, or has failed. */
export function Pending({ outcome, doing }: { outcome: Outcome<unknown>; doing: string }): VNode {
  if (outcome.error !== undefined) return <Problem message={outcome.error} />;
  return (
    <p class="pending" role="status">
      {doing}…
    </p>
  );
}

export function Facts({ facts }: { facts: (readonly [string, string])[] }): VNode {
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

interface SelectProps {
  label: string;
  value: string;
  onChange(value: string): void;
  children: ComponentChildren;
}

export function Select({ label, value, onChange, children }: SelectProps): VNode {
  const id = useId();
  return (
    <span class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {children}
      </select>
    </span>
  );
}

interface NumberFieldProps {
  label: string;
  value: number;
  min?: number;
  max: number;
  hex?: boolean;
  onChange(value: number): void;
}

/** Takes decimal or `0x` numbers, and keeps them in range. */
export function NumberField({ label, value, min = 0, max, hex, onChange }: NumberFieldProps): VNode {
  const text = (number: number): string => (hex ? `0x${number.toString(16)}` : String(number));
  const commit = (input: HTMLInputElement): void => {
    const typed = Number(input.value);
    const number = Number.isInteger(typed) ? Math.max(min, Math.min(max, typed)) : value;
    input.value = text(number);
    onChange(number);
  };
  return (
    <label class="field">
      {label}
      <input
        class={hex ? 'number hex' : 'number'}
        value={text(value)}
        onChange={(event) => commit(event.currentTarget)}
      />
    </label>
  );
}

interface TabsProps<Name> {
  label?: string;
  names: readonly Name[];
  current: Name | undefined;
  onChange(name: Name): void;
}

/** Radio buttons underneath, so the arrow keys move between them. */
export function Tabs<Name extends string>({ label = 'View', names, current, onChange }: TabsProps<Name>): VNode {
  const group = useId();
  return (
    <fieldset class="tabs" aria-label={label}>
      {names.map((name) => (
        <label key={name}>
          <input type="radio" name={group} checked={name === current} onChange={() => onChange(name)} />
          {name}
        </label>
      ))}
    </fieldset>
  );
}

/** A scrolling area that the keyboard can reach. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: Safari scrolls by keyboard only what can take the focus
    <section class="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
