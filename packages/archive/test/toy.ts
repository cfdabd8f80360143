// A format that takes any path, to test what all formats share: a length, a JSON table, and the contents.
import { fromText } from '@x/testkit';
import { createBuilder } from '../src/create';
import { openWith } from '../src/open';
import { fileAt } from '../src/plan';

const normalize = (path) => path;

export function create(from?, build = createBuilder) {
  // In the table, a folder has no size.
  const layOut = ({ files, folders }) => {
    const empty = folders.filter((folder) => !files.some(({ path }) => path.startsWith(`${folder}/`)));
    const table = fromText(
      JSON.stringify([...files.map(({ path, size }) => [path, size]), ...empty.map((path) => [path])]),
    );
    const head = Uint8Array.from([...new Uint8Array(Uint32Array.of(table.length).buffer), ...table]);
    let size = head.length;
    const pieces = files.map((file) => {
      size += file.size;
      return fileAt(size - file.size, file);
    });
    return { size, head, pieces };
  };
  const faultOf = (path) => (path === 'bad' ? 'it is bad' : undefined);
  return build({ id: 'toy', holdsFolders: true, normalize, faultOf, layOut }, from);
}

export function open(source, options = {}) {
  const readTables = async (tables) => {
    const length = new Uint32Array((await tables.read(0, 4, 'the header')).buffer)[0];
    let offset = 4 + length;
    for (const [path, size] of JSON.parse(new TextDecoder().decode(await tables.read(4, length, 'the table')))) {
      if (size === undefined) tables.addFolder(path);
      else tables.add(path, offset, size);
      offset += size ?? 0;
    }
    return { options: {} };
  };
  return openWith({ id: 'toy', normalize, readTables }, source, { maxTableSize: Infinity, ...options });
}

/** The bytes of an archive. `files` is an object, or a list of pairs, in which a path may repeat. */
export function bytesOf(files) {
  const pairs = (Array.isArray(files) ? files : Object.entries(files)).map(([path, data]) => [path, Buffer.from(data)]);
  const table = Buffer.from(JSON.stringify(pairs.map(([path, data]) => [path, data.length])));
  return Buffer.concat([Buffer.from(Uint32Array.of(table.length).buffer), table, ...pairs.map(([, data]) => data)]);
}

export const archiveOf = (files) => open(bytesOf(files));

export const drain = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());
