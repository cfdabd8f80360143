// A drop-in for a CommonJS package must let its users' tests replace its functions. esbuild's CommonJS exports are
// getters that cannot be replaced, so such an entry exports its default export, a plain object, instead.

/** The CommonJS files that stand in for a CommonJS package. Each has all its exports in its default export too. */
const DROP_INS = ['node-lz4.cjs'];

/** With `default` and `__esModule`, every compiler's form of `import` reaches the same object as `require`. */
const FOOTER = `
module.exports = Object.defineProperties(module.exports.default, {
  default: { value: module.exports.default, enumerable: true },
  __esModule: { value: true },
});
`;

/** The `code` of the built file at `path`, with replaceable exports if it is a drop-in. */
export function withPlainExports(code: string, path: string): string {
  return DROP_INS.some((name) => path.endsWith(name)) ? code + FOOTER : code;
}
