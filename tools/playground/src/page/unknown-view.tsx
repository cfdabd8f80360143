// A file that is in no known format: its bytes, and the offer of a scan.
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Contents } from './contents';
import { mayDiscard } from './edit/unsaved';
import { ScanView } from './scan/scan-view';
import type { ViewProps } from './view-props';

interface UnknownViewProps extends Pick<ViewProps, 'file' | 'onOpen'> {
  /** What detection has to say. */
  children: ComponentChildren;
}

export function UnknownView({ file, onOpen, children }: UnknownViewProps): VNode {
  const [isScanning, setScanning] = useState(false);
  return (
    <>
      <p class="guesses muted">
        {isScanning ? 'The compressed streams inside this file.' : children}
        <span class="spacer" />
        <button
          type="button"
          class={isScanning ? undefined : 'primary'}
          onClick={() => mayDiscard([file]) && setScanning(!isScanning)}
        >
          {isScanning ? 'Close the scan' : 'Scan for compressed data'}
        </button>
      </p>
      {isScanning ? (
        <ScanView file={file} onOpen={onOpen} />
      ) : (
        <div class="card">
          <Contents file={file} />
        </div>
      )}
    </>
  );
}
