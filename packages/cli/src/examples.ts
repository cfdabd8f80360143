const examples = (text: string): string => `\nExamples:${text.replaceAll('\n', '\n  ')}`;

/** The end of each `--help`. */
export const EXAMPLES = {
  xcodec: `${examples(`
xcodec info stage.arc                          what is this file?
xcodec decompress stage.arc -o stage.rarc      get at its contents
xcodec compress stage.rarc --like stage.arc -o new.arc
                                               and back, as the game had it
xcodec extract root.pfs -o game                unpack an archive
xcodec pack game -o new.pfs                    and pack it again`)}

gamecomp's command line works too:
  xcodec +ID|-ID [name=value...] <in >out, xcodec --formats, xcodec --identify

Exit codes: 0 done, 1 bad data or a failed read or write, 2 bad usage.`,
  info: examples(`
xcodec info stage.arc
xcodec info -r files --json              every file that can be recognised
xcodec info game.gba --offset 0x1a2b00`),
  decompress: examples(`
xcodec decompress course.szs             writes course
xcodec decompress -r files -o plain -T0  a whole folder, on every core
xcodec decompress game.gba -f lz10 --offset 0x1a2b00 -o tiles.bin
xcodec decompress -f prs -O byteOrder=big <data.prs >data.bin`),
  compress: examples(`
xcodec compress course -o course.szs     the extension gives the format
xcodec compress course -f yaz0 --level max -O alignment=0x2000
xcodec compress stage.rarc --like stage.arc -o new.arc
xcodec compress tiles.bin --like game.gba --offset 0x1a2b00 -f lz10
tar c saves | xcodec compress -f lz4 -T0 >saves.tar.lz4`),
  test: examples(`
xcodec test course.szs root.pfs
xcodec test -r files -T0 --json`),
  list: examples(`
xcodec list root.pfs
xcodec list root.pfs --patches '*.png'
xcodec list data.meg --key @key.txt --iv @iv.txt --json`),
  extract: examples(`
xcodec extract root.pfs --patches -o game
xcodec extract config.meg 'data/xml/*.xml' -o mod
xcodec extract root.pfs system.ini -c    to standard output`),
  pack: examples(`
xcodec pack game -o root.pfs
xcodec pack patch --like root.pfs -o root.pfs.000
xcodec pack mod -o mod.meg --key @key.txt --iv @iv.txt`),
  formats: examples(`
xcodec formats
xcodec formats yaz0 lz4`),
};
