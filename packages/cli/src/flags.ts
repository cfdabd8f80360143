/** The flags of all commands, as the argument parser hands them over. Each command has some of them. */
export interface Flags {
  format?: string;
  output?: string;
  stdout?: boolean;
  force?: boolean;
  recursive?: boolean;
  quiet?: boolean;
  json?: boolean;
  threads?: number;
  offset?: number;
  length?: number;
  like?: string;
  patches?: boolean;
  overlay?: string[];
  renameUnsafe?: boolean;
  /** Each `-O name=value`. */
  option?: string[];
  level?: string;
  algorithm?: string;
  key?: string;
  iv?: string;
}
