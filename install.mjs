// Installs from a clone. In your project, `node path/to/install.mjs yaz0` adds one package. See docs/install.md.
import { startTypeScript } from './tools/launcher/start.mjs';
import { build } from './tools/launcher/workspace.mjs';

build({ types: true });
startTypeScript('tools/packaging/src/install.ts', process.argv.slice(2));
