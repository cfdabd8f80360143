// The flags of all commands. Each group of commands declares its own in `flags/`.
import type { Option } from 'commander';
import type { ArchiveFlags } from './flags/archive';
import type { CommonFlags } from './flags/common';
import type { RomFlags } from './flags/rom';

/** The flags as the argument parser hands them over. Each command has some of them. */
export interface Flags extends CommonFlags, ArchiveFlags, RomFlags {}

/** One command: what the argument parser and `--help` need to know of it. */
export interface Definition {
  operands: string;
  summary: string;
  flags: readonly (() => Option)[];
  /** The lines that end its `--help`. They must work as typed in bash, cmd and PowerShell, so quote with `"`. */
  examples: string;
  /** Other words for it that people try. They are answered with a suggestion. */
  synonyms?: readonly string[];
  /** Its code is loaded only when it runs. */
  load(): Promise<{ run(operands: string[], flags: Flags): Promise<void> }>;
}
