// Which versions of Node each task needs.

/** @type {Record<'build' | 'develop', { accepts: (major: number, minor: number) => boolean, need: string }>} */
const NEEDS = {
  // The tools are TypeScript, loaded with `--import` and `module.register`.
  build: {
    accepts: (major, minor) => major > 20 || (major === 20 && minor >= 6),
    need: 'Building xcodec needs Node 20.6 or later',
  },
  // The `engines` of Vitest and Vite. Changesets needs them too, for `require` of an ES module.
  develop: {
    accepts: (major, minor) => major >= 24 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19),
    need: 'Testing or releasing xcodec needs Node 20.19+, 22.12+ or 24+ (not 21 or 23)',
  },
};

/**
 * One line that says why this version of Node will not do, or undefined if it will.
 * @param {keyof typeof NEEDS} task
 * @param {string} version
 * @returns {string | undefined}
 */
export function objectionTo(task, version) {
  const [major, minor] = version.split('.').map(Number);
  return NEEDS[task].accepts(major, minor) ? undefined : `${NEEDS[task].need}, and this is Node ${version}.`;
}

/**
 * Ends the process if the running Node will not do.
 * @param {keyof typeof NEEDS} task
 */
export function requireNode(task) {
  const objection = objectionTo(task, process.versions.node);
  if (!objection) return;
  console.error(objection);
  process.exit(1);
}
