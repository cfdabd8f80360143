// npm run release
import { publicPackages, ROOT } from './packages';
import { versionPackages } from './versions';

if (process.argv.length > 2) {
  console.error('usage: npm run release');
  process.exit(2);
}

const before = new Map(publicPackages().map(({ name, version }) => [name, version]));
versionPackages(ROOT);
const changed = publicPackages().filter(({ name, version }) => version !== before.get(name));
for (const { name, version } of changed) console.log(`${name} ${before.get(name)} -> ${version}`);
console.log(changed.length ? 'Read the new changelog entries, then commit.' : 'No changeset asks for a new version.');
