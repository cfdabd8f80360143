// npm run tarballs [FOLDER]
import { parseArgs } from 'node:util';
import { packTarballs } from './tarballs';

const [folder = 'tarballs'] = parseArgs({ allowPositionals: true }).positionals;
console.log(packTarballs(folder).join('\n'));
