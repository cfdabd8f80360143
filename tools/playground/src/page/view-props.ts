import type { FormatInfo } from './formats';

/** What a view of a file in some format is given. */
export interface ViewProps {
  file: File;
  format: FormatInfo;
  options: object;
  onOpen(file: File): void;
  onFail(): void;
}
