// Files to try the page on, made up on the spot.
import { createArchive, encode } from '@x/codecs';
import { drawLandscape, drawPalette, drawTiles, type Mood } from './landscape';

const UNITS = ['Scout', 'Lancer', 'Archer', 'Sapper', 'Ranger', 'Warden', 'Herald', 'Mender'];
const FACTIONS = ['North', 'Coast', 'Marsh'];
const MOODS: Mood[] = ['dawn', 'dusk', 'night'];
const ROM_SIZE = 0x10000;
const ROM_ADDRESS = 0x8000000;
const POINTER_TABLE = 0x200;
const FIRST_STREAM = 0x400;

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

/** Yaz0 around a U8, which holds compressed files and a compressed archive. */
async function nestedArchive(): Promise<Uint8Array> {
  const skies = createArchive('sarc', { wrap: { format: 'zstd' } });
  for (const mood of MOODS) skies.set(`${mood}.bmp`, drawLandscape(mood));
  const army = createArchive('narc')
    .set('heroes.xml', encode('lz10', unitTable(24)))
    .set('units.xml', encode('lz10', unitTable(600)));
  return createArchive('u8', { wrap: { format: 'yaz0' } })
    .set('data/army.narc', army)
    .set('image/skies.pack.zs', await skies.bytes())
    .set('intro.txt', '夜が明ける。\n山の向こうに、まだ見ぬ町がある。\n')
    .set('system.ini', '[screen]\nwidth=320\nheight=180\n')
    .bytes();
}

/** Like a GBA cartridge: a table of pointers, the streams that they lead to, and unused space. */
function cartridge(): Uint8Array {
  const rom = new Uint8Array(ROM_SIZE).fill(0xff).fill(0, 0, FIRST_STREAM);
  const streams = [drawTiles(0), drawTiles(20), drawPalette(), unitTable(40)].map((plain) => encode('lz10', plain));
  let offset = FIRST_STREAM;
  for (const [i, stream] of streams.entries()) {
    new DataView(rom.buffer).setUint32(POINTER_TABLE + 4 * i, ROM_ADDRESS + offset, true);
    rom.set(stream, offset);
    offset += Math.ceil(stream.length / 4) * 4;
  }
  return rom;
}

const SAMPLES = {
  'stage.szs': nestedArchive,
  'cartridge.gba': cartridge,
  'dusk.bmp.szs': () => encode('yaz0', drawLandscape('dusk')),
  'units.xml': () => unitTable(4000),
};

export type SampleName = keyof typeof SAMPLES;

export async function makeSample(name: SampleName): Promise<File> {
  return new File([(await SAMPLES[name]()) as BlobPart], name);
}
