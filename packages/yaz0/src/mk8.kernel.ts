// Mario Kart 8's encoder, byte for byte: hash chains with lazy matching. Its finder compares past the end of the input
// and mangles its chains when the buffer slides, and both show in the output. Positions are indexes into the buffer.
import { fill, greatest, least, load8, load32, matchLength, move, store32 } from '@x/kernel';
import { isRun, lengthBefore } from '@x/lz77/chains';
import { lengthOf, literalToken, matchToken, TOKEN_SIZE } from '@x/lz77/tokens';
import { MAX_DISTANCE, MAX_MATCH, MIN_MATCH } from './constants';
import {
  BUFFER,
  BUFFER_SIZE,
  BUFFER_SLACK,
  HEAD_COUNT,
  HEADS,
  LINK_COUNT,
  LINKS,
  SLIDE_CURSOR,
  SLIDE_LEFT,
} from './mk8-layout';

export * from './writers';

const NONE = -1;
const NOT_HELD = -2;

let cursor = 0;
/** The first candidate of the cursor, when a look ahead has inserted it already. */
let held = NOT_HELD;
/** The first position whose link no slide has mangled. */
let firstSound = 0;

function linkAddress(position: i32): i32 {
  return LINKS + (position & (LINK_COUNT - 1)) * 4;
}

/** Returns the position's first candidate. */
function insert(position: i32): i32 {
  const at = BUFFER + position;
  const head = HEADS + (((load8(at) << 10) ^ (load8(at + 1) << 5) ^ load8(at + 2)) & (HEAD_COUNT - 1)) * 4;
  const candidate = load32(head);
  store32(linkAddress(position), candidate);
  store32(head, position);
  return candidate;
}

/** The token for the best match at `position`, or for its literal. */
function search(position: i32, candidate: i32, loadedEnd: i32): i32 {
  const at = BUFFER + position;
  const literal = literalToken(load8(at));
  if (candidate === NONE || candidate >= position || position - candidate > MAX_DISTANCE) return literal;
  const tooOld = position > MAX_DISTANCE ? position - MAX_DISTANCE : NONE;
  let best = MIN_MATCH - 1;
  let distance = 0;
  let tries = LINK_COUNT;
  // Not near the end of the input, where even a tie can change the choice.
  const run =
    isRun(at, MIN_MATCH) && loadedEnd - position >= MAX_MATCH ? 1 + matchLength(at, at + 1, MAX_MATCH - 1) : 0;
  do {
    if (run > 0 && isRun(BUFFER + candidate, MIN_MATCH)) {
      // Sound links step through an earlier run byte by byte, each matching one more until it has as much left as ours.
      // Nothing on the way there, or beyond it, can win, so the steps are taken at once.
      const length = matchLength(BUFFER + candidate, at, run);
      const room = greatest(0, least(candidate - greatest(tooOld + 1, firstSound), tries - 1));
      const wanted = length < run ? least(room, run - length) : best < run ? 0 : room;
      if (length >= MIN_MATCH && (length < run || load8(BUFFER + candidate + run) !== load8(at + run))) {
        const skipped = lengthBefore(BUFFER + candidate, BUFFER + candidate + 1, wanted);
        candidate -= skipped;
        tries -= skipped;
      }
    }
    if (load8(BUFFER + candidate + best) === load8(at + best)) {
      const length = matchLength(BUFFER + candidate, at, MAX_MATCH);
      if (length > best) {
        best = least(length, loadedEnd - position);
        distance = position - candidate;
        if (length === MAX_MATCH) break;
      }
    }
    candidate = load32(linkAddress(candidate));
  } while (candidate > tooOld && --tries > 0);
  return best < MIN_MATCH ? literal : matchToken(best, distance);
}

/** Prepares for an input of which `loaded` bytes go into the buffer. */
export function reset(loaded: i32): void {
  fill(HEADS, 255, BUFFER - HEADS);
  fill(BUFFER + loaded, 0, BUFFER_SIZE + BUFFER_SLACK - loaded);
  cursor = 0;
  held = NOT_HELD;
  firstSound = 0;
}

export function cursorAt(): i32 {
  return cursor;
}

/** Encodes until the cursor reaches `stop` or the buffer is due to slide, and returns the end of the tokens. */
export function advance(stop: i32, loadedEnd: i32, tokens: i32): i32 {
  let position = cursor;
  while (position < stop) {
    let token = search(position, held === NOT_HELD ? insert(position) : held, loadedEnd);
    let inserted = position + 1;
    held = NOT_HELD;
    if (lengthOf(token) > 1 && lengthOf(token) < MAX_MATCH) {
      const candidate = insert(inserted++);
      if (lengthOf(search(position + 1, candidate, loadedEnd)) > lengthOf(token)) {
        token = literalToken(load8(BUFFER + position));
        held = candidate;
      }
    }
    store32(tokens, token);
    tokens += TOKEN_SIZE;
    position += lengthOf(token);
    while (inserted < position) insert(inserted++);
    if (loadedEnd - position < SLIDE_LEFT && position >= SLIDE_CURSOR) break;
  }
  cursor = position;
  return tokens;
}

/** Moves the buffer down to one window before the cursor, and returns by how much. The links keep their old places. */
export function slide(): i32 {
  const shift = cursor - MAX_DISTANCE;
  move(BUFFER, BUFFER + shift, BUFFER_SIZE - shift);
  for (let at = HEADS; at < BUFFER; at += 4) store32(at, load32(at) >= shift ? load32(at) - shift : NONE);
  cursor = MAX_DISTANCE;
  firstSound = cursor + 1;
  return shift;
}
