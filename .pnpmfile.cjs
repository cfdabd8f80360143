// pnpm runs no script in this workspace (`ignoreScripts`), not even a package's `prepack`. This hook does that script's
// job, so that a package is never packed with a missing or outdated build.
module.exports = {
  hooks: {
    async beforePacking(manifest) {
      const { build } = await import('./tools/launcher/workspace.mjs');
      build({ types: true });
      return manifest;
    },
  },
};
