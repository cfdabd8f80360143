// The shells in which the commands of the docs are run.
import { findOnPath } from '../harness';

export interface Shell {
  name: string;
  isAvailable: boolean;
  /** A command that runs `lines` in order, and fails with the first that does. */
  commandFor(lines: readonly string[]): string[];
  env?: NodeJS.ProcessEnv;
}

const STOP_AT_FAILURE = ["$ErrorActionPreference = 'Stop'", '$PSNativeCommandUseErrorActionPreference = $true'];

export const SHELLS: Shell[] = [
  { name: 'bash', isAvailable: true, commandFor: (lines) => ['bash', '-exc', lines.join('\n')] },
  {
    name: 'PowerShell',
    isAvailable: findOnPath('pwsh') !== undefined,
    commandFor: (lines) => ['pwsh', '-NoProfile', '-Command', [...STOP_AT_FAILURE, ...lines].join('\n')],
    env: { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' },
  },
];
