// pnpm runs no script in this workspace (`ignoreScripts`), not even a package's `prepack`. So this hook keeps it from
// packing a missing or outdated build. It cannot do the build itself, because pnpm gives a hook only 30 seconds.
module.exports = {
  hooks: {
    async beforePacking(manifest) {
      const { isBuilt } = await import('./tools/launcher/workspace.mjs');
      if (isBuilt({ types: true })) return manifest;
      throw new Error('the build is missing or out of date: run `npm run build` in the root folder first');
    },
  },
};
