export const LEVELS = { fast: 1, default: 6, max: 9 } as const;

export const LEVEL = {
  type: 'integer',
  max: 9,
  values: ['fast', 'default', 'max'],
  default: 'default',
  help: 'speed against size; fast is 1, default 6 and max 9',
} as const;
