// Files to try the page on, made up on the spot.
import { createArchive, encode } from '@x/codecs';
import { drawLandscape, type Mood } from './landscape';

const UNITS = ['Scout', 'Lancer', 'Archer', 'Sapper', 'Ranger', 'Warden', 'Herald', 'Mender'];
const FACTIONS = ['North', 'Coast', 'Marsh'];
const MOODS: Mood[] = ['dawn', 'dusk', 'night'];

function unitTable(count: number): Uint8Array {
  const units = Array.from(
    { length: count },
    (_, i) => `  <Unit id="${i}" name="${FACTIONS[i % FACTIONS.length]} ${UNITS[i % UNITS.length]}">
    <Health>${80 + ((i * 37) % 240)}</Health>
    <Speed>${(1 + ((i * 13) % 30) / 10).toFixed(1)}</Speed>
    <Cost gold="${25 * (1 + ((i * 7) % 19))}" turns="${1 + (i % 4)}"/>
  </Unit>\n`,
  );
  return new TextEncoder().encode(`<?xml version="1.0" encoding="UTF-8"?>\n<Units>\n${units.join('')}</Units>\n`);
}

function gameArchive(): Promise<Uint8Array> {
  const archive = createArchive('pf8');
  for (const mood of MOODS) archive.set(`image/bg/${mood}.bmp`, drawLandscape(mood));
  for (const mood of MOODS) archive.set(`image/packed/${mood}.bmp.szs`, encode('yaz0', drawLandscape(mood)));
  archive.set('data/units.xml', unitTable(600));
  archive.set('data/units.xml.lz4', encode('lz4', unitTable(2000)));
  archive.set('data/heroes.xml.gz', encode('gzip', unitTable(24)));
  archive.set('script/序章.txt', new TextEncoder().encode('夜が明ける。\n山の向こうに、まだ見ぬ町がある。\n'));
  archive.set('system.ini', new TextEncoder().encode('[screen]\nwidth=320\nheight=180\n'));
  return archive.bytes();
}

const SAMPLES = {
  'dusk.bmp.szs': () => encode('yaz0', drawLandscape('dusk')),
  'game.pfs': gameArchive,
  'units.xml': () => unitTable(4000),
};

export type SampleName = keyof typeof SAMPLES;

export async function makeSample(name: SampleName): Promise<File> {
  return new File([(await SAMPLES[name]()) as BlobPart], name);
}
