// The command, from a clone: `node xcodec.mjs ARGUMENT...`. It builds first if anything has changed.
// Do not rename it to xcodec.js: in this folder, cmd would hand `xcodec` to Windows Script Host.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build, ROOT } from './tools/launcher/workspace.mjs';

build();
createRequire(import.meta.url)(join(ROOT, 'packages/cli/dist/xcodec.js'));
