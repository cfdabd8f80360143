// The commands for the compressed streams inside a ROM.
import type { Definition } from '../flags';

export const ROM_COMMANDS: Record<string, Definition> = {};
