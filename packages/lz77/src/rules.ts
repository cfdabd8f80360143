// The matches that the format allows, and how hard to look for them. The host sets these before each run.

export let minLength = 0;
export let maxLength = 0;
export let minDistance = 0;
export let maxDistance = 0;
/** The most candidates that one search tries. */
export let depth = 0;

export function setRules(shortest: i32, longest: i32, nearest: i32, farthest: i32, tries: i32): void {
  minLength = shortest;
  maxLength = longest;
  minDistance = nearest;
  maxDistance = farthest;
  depth = tries;
}
