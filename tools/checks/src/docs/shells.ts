// The shells in which the commands of the docs are run.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export interface Shell {
  name: string;
  isAvailable: boolean;
  /** A command that runs `lines` in order, and fails with the first that does. */
  commandFor(lines: readonly string[]): string[];
  env?: NodeJS.ProcessEnv;
}

const isOnPath = (program: string): boolean =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));

const STOP_AT_FAILURE = ["$ErrorActionPreference = 'Stop'", '$PSNativeCommandUseErrorActionPreference = $true'];

export const SHELLS: Shell[] = [
  { name: 'bash', isAvailable: true, commandFor: (lines) => ['bash', '-exc', lines.join('\n')] },
  {
    name: 'PowerShell',
    isAvailable: isOnPath('pwsh'),
    commandFor: (lines) => ['pwsh', '-NoProfile', '-Command', [...STOP_AT_FAILURE, ...lines].join('\n')],
    env: { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' },
  },
];
