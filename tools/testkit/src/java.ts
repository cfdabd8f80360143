// Java libraries as oracles.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { canRun, pipeThrough } from './system-tools';

/** Reads data through the `InputStream` class `name` of one of Debian's jars, if that and a JDK are installed. */
export function javaReader(jar: string, name: string): ((data: Uint8Array) => Uint8Array) | undefined {
  const classPath = `/usr/share/java/${jar}.jar`;
  if (!existsSync(classPath) || !canRun('javac', '-version')) return undefined;
  return (data) => {
    const folder = mkdtempSync(join(tmpdir(), 'xcodec-java-'));
    const source = join(folder, 'Read.java');
    try {
      const body = `new ${name}(System.in).transferTo(System.out); System.out.flush();`;
      writeFileSync(source, `class Read { public static void main(String[] args) throws Exception { ${body} } }`);
      return pipeThrough(data, 'java', '-XX:TieredStopAtLevel=1', '-cp', classPath, source);
    } finally {
      rmSync(folder, { recursive: true });
    }
  };
}
