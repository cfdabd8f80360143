// node install.mjs PACKAGE... | --global
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { npm } from '../../launcher/workspace.mjs';
import { type Package, publicPackages, ROOT } from './packages';
import { packTarballs } from './tarballs';

/** The project's package.json will point into this folder. */
const VENDOR = 'vendor';
const NO_REPORTS = ['--no-audit', '--no-fund'];

function refuse(reason: string): never {
  console.error(`${reason}

usage: node install.mjs PACKAGE...   add packages to the project in the current folder
       node install.mjs --global     put the xcodec command on your PATH

packages: ${publicPackages()
    .map(({ folder }) => basename(folder))
    .join(' ')}`);
  process.exit(2);
}

function packageNamed(word: string): Package {
  const found = publicPackages().find(({ name }) => name === word || name === `@x/${word}`);
  return found ?? refuse(`There is no package named '${word}'.`);
}

/** Our packages depend on exact versions of each other, so those that the project already has are renewed together. */
function alreadyInstalled(): Package[] {
  const { dependencies = {}, devDependencies = {} } = JSON.parse(readFileSync('package.json', 'utf8').trimStart());
  return publicPackages().filter(({ name }) => name in dependencies || name in devDependencies);
}

function installInProject(words: string[]): boolean {
  if (words.length === 0) refuse('Name at least one package.');
  const wanted = words.map(packageNamed);
  if (`${realpathSync('.')}${sep}`.startsWith(ROOT)) refuse("Run this in your own project's folder, not in the clone.");
  // Without one, npm would install into the nearest parent folder that has a package.json.
  if (!existsSync('package.json')) writeFileSync('package.json', '{}\n');
  const tarballs = packTarballs(resolve(VENDOR), [...wanted, ...alreadyInstalled()]);
  // Without --offline, npm asks the registry about our names even though it has every tarball.
  const installed = npm(['install', '--offline', ...NO_REPORTS, ...tarballs], { cwd: process.cwd() });
  if (!installed) console.error("If npm missed another of your project's packages, run `npm install` and try again.");
  return installed;
}

/** `--install-links` makes a copy. Without it npm only links to the clone. */
const installCommand = (): boolean => npm(['install', '--global', '--install-links', ...NO_REPORTS, resolve(ROOT)]);

const words = process.argv.slice(2);
const isGlobal = words.some((word) => word === '--global' || word === '-g');
if (isGlobal && words.length > 1) refuse('--global takes no package: the command has every format.');
process.exitCode = (isGlobal ? installCommand() : installInProject(words)) ? 0 : 1;
