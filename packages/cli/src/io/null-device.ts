// The device that throws away what is written to it.

const WINDOWS_NULL = '\\\\.\\nul';

/** Node opens Windows paths in a form in which `NUL` is an ordinary file name, so the device is spelt out. */
export function outputPath(path: string): string {
  return process.platform === 'win32' && /^(\\\\\.\\)?nul:?$/i.test(path) ? WINDOWS_NULL : path;
}

/** Whether a path from `outputPath` is Windows' null device. Not every version of Node can `stat` it. */
export function isWindowsNull(path: string | undefined): boolean {
  return process.platform === 'win32' && path === WINDOWS_NULL;
}
