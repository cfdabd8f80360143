// Generated from the dependencies in package.json by scripts/generate.mjs. Do not edit.
export * from '@x/nds-rom';
