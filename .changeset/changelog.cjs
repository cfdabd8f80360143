// How changesets become changelog entries. Users read these, so they hold no commit hashes.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.trim().replace(/\n(?=.)/g, '\n  ')}`,
  getDependencyReleaseLine: async (_changesets, updated) =>
    updated.length ? `- Uses ${updated.map(({ name, newVersion }) => `\`${name}\` ${newVersion}`).join(', ')}.` : '',
};
