// The files of this package that follow from its `dependencies`: the table, the namespaces and the subpaths.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const FOLDER = fileURLToPath(new URL('..', import.meta.url));

const NOTICE = '// Generated from the dependencies in package.json by scripts/generate.mjs. Do not edit.\n';
/** The entry points that are written by hand. */
const OWN_ENTRIES = ['.', './core', './node'];

/** @type {(path: string) => string} */
const read = (path) => readFileSync(join(FOLDER, path), 'utf8');

/** @type {(name: string) => string} */
const namespaceOf = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

/** @type {(names: string[], line: (name: string, namespace: string) => string) => string} */
const lines = (names, line) => names.map((name) => `${line(name, namespaceOf(name))}\n`).join('');

/** @type {(names: string[]) => string} */
function tableOf(names) {
  return `${lines(names.toSorted(), (name, namespace) => `import { formats as ${namespace} } from '@x/${name}';`)}
// Spelt out, since an inferred type would have to name types that the packages keep to themselves.
type Formats = readonly [
${lines(names, (_, namespace) => `  ...typeof ${namespace},`)}];

/** Every format: each package's own table, end to end. */
export const formats: Formats = /* @__PURE__ */ ((): Formats => [
${lines(names, (_, namespace) => `  ...${namespace},`)}])();
`;
}

/**
 * A package's entry points, as subpaths of the umbrella: `lz4`, `lz4/node`.
 * @type {(name: string) => string[]}
 */
function subpathsOf(name) {
  const entries = Object.keys(JSON.parse(read(`../${name}/package.json`)).exports);
  return entries.filter((entry) => entry !== './package.json').map((entry) => name + entry.slice(1));
}

/**
 * `export *` leaves out a default export, so an entry point that has one needs a second line.
 * @type {(subpath: string) => string}
 */
function reexportOf(subpath) {
  const [name, ...rest] = subpath.split('/');
  const { exports } = JSON.parse(read(`../${name}/package.json`));
  const source = /\.\/dist\/([^"]+)\.js"/.exec(JSON.stringify(exports[['.', ...rest].join('/')]))?.[1];
  const hasDefault = /^export default |\bas default\b|\{ default \}/m.test(read(`../${name}/src/${source}.ts`));
  return `export * from '@x/${subpath}';\n${hasDefault ? `export { default } from '@x/${subpath}';\n` : ''}`;
}

/**
 * What each generated file should hold, by its path in this package. The table has the order of the dependencies.
 * @returns {Map<string, string>}
 */
export function generatedFiles() {
  const manifest = JSON.parse(read('package.json'));
  const names = Object.keys(manifest.dependencies).map((name) => name.replace('@x/', ''));
  const subpaths = names.flatMap(subpathsOf);
  const mainEntry = JSON.stringify(manifest.exports['.']);
  const exports = Object.fromEntries(
    [...OWN_ENTRIES, ...subpaths.map((subpath) => `./${subpath}`)].map((entry) => [
      entry,
      JSON.parse(entry === '.' ? mainEntry : mainEntry.replaceAll('/index.', `${entry.slice(1)}.`)),
    ]),
  );
  const namespaces = lines(names.toSorted(), (name, namespace) => `export * as ${namespace} from '@x/${name}';`);
  const files = new Map([
    ['package.json', `${JSON.stringify({ ...manifest, exports }, null, 2)}\n`],
    ['src/formats.ts', NOTICE + tableOf(names)],
    ['src/namespaces.ts', NOTICE + namespaces],
  ]);
  for (const subpath of subpaths) files.set(`src/${subpath}.ts`, NOTICE + reexportOf(subpath));
  return files;
}

/**
 * The generated files that are missing or out of date, with their right text, or `undefined` for one that should go.
 * @returns {[path: string, text: string | undefined][]}
 */
export function staleFiles() {
  const wanted = generatedFiles();
  const sources = readdirSync(join(FOLDER, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => `src/${path.replaceAll('\\', '/')}`);
  // Git may have checked the files out with Windows line ends.
  const present = new Map(['package.json', ...sources].map((path) => [path, read(path).replaceAll('\r\n', '\n')]));
  const generated = sources.filter((path) => present.get(path)?.startsWith(NOTICE));
  return [...new Set([...wanted.keys(), ...generated])]
    .filter((path) => wanted.get(path) !== present.get(path))
    .map((path) => [path, wanted.get(path)]);
}
