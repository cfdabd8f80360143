// See `costs.ts`.
export const COPIES_FREELY = 1;
