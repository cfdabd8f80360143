// Ten times the input may cost twelve times the time and memory.
export const FACTOR = 10;
export const MOST_GROWTH = 12;
/** A pair over the bound is measured again, both halves alike, since one disturbance is enough to put it there. */
export const MOST_TRIES = 3;
