// CTGP's encoder, byte for byte. It follows the first candidate that its hash table offers, so the output depends on
// the order of the table's entries, and the table is modelled slot by slot. Two faults of the original are repaired.
import { FIRST_ADDRESS, fill, least, load8, load32, multiply, store32 } from '@x/kernel';
import { literalToken, matchToken, TOKEN_SIZE } from '@x/lz77/tokens';
import { MAX_DISTANCE, MAX_MATCH, MIN_MATCH } from './constants';

export * from './writers';

const SLOT_COUNT = 16384;
const SLOT_MASK = SLOT_COUNT - 1;
/** A live slot holds a position, and positions below 4 are never entered. */
const EMPTY = 0;
const DEAD = 1;
const MAX_DEAD = 1365;
/** A triple that repeats within this many bytes has one entry for both. */
const NEIGHBOURS = 4;
const MIN_RUN = 4;

/** An input position plus this is its address. */
let base = 0;
let tokens = 0;
let deadCount = 0;
/** 0 while no run is open. */
let runDistance = 0;
/** The bytes of the open run that are not written yet. */
let runLength = 0;
/** Whether the open run has filled a match already. */
let runIsLong = false;

function slotAt(slot: i32): i32 {
  return load32(FIRST_ADDRESS + slot * 4);
}

function setSlot(slot: i32, value: i32): void {
  store32(FIRST_ADDRESS + slot * 4, value);
}

function next(slot: i32): i32 {
  return (slot + 1) & SLOT_MASK;
}

function byteAt(position: i32): i32 {
  return position < 0 ? 0 : load8(base + position);
}

function tripleAt(position: i32): i32 {
  return load32(base + position) & 0xffffff;
}

function homeOf(triple: i32): i32 {
  return ((multiply(multiply(triple, triple), 0xef34) + triple + 0xb205) >> 10) & SLOT_MASK;
}

function emit(token: i32): void {
  store32(tokens, token);
  tokens += TOKEN_SIZE;
}

/** Empties a dead slot, and fills the gap from the far end of its cluster for as long as an entry fits. */
function removeDead(gap: i32): void {
  let clusterEnd = gap;
  while (slotAt(clusterEnd) !== EMPTY) clusterEnd = next(clusterEnd);
  setSlot(gap, EMPTY);
  let slot = (clusterEnd - 1) & SLOT_MASK;
  while (slot !== gap) {
    const position = slotAt(slot);
    if (position > DEAD) {
      const home = homeOf(tripleAt(position));
      if (((gap - home) & SLOT_MASK) <= ((slot - home) & SLOT_MASK)) {
        setSlot(gap, position);
        setSlot(slot, EMPTY);
        gap = slot;
        slot = clusterEnd;
      }
    }
    slot = (slot - 1) & SLOT_MASK;
  }
}

/** The first position from `from` to `to` that starts with `triple`, or `DEAD`. */
function firstWith(triple: i32, from: i32, to: i32): i32 {
  for (let position = from; position <= to; position++) if (tripleAt(position) === triple) return position;
  return DEAD;
}

function retire(position: i32): void {
  const triple = tripleAt(position);
  let slot = homeOf(triple);
  while (slotAt(slot) !== position) {
    // The original aborts here, on a triple that was skipped for repeating one of the first four.
    if (slotAt(slot) === EMPTY) return;
    slot = next(slot);
  }
  const heir = firstWith(triple, position + 1, position + NEIGHBOURS);
  setSlot(slot, heir);
  if (heir === DEAD && ++deadCount > MAX_DEAD) {
    for (slot = 0; slot < SLOT_COUNT; slot++) if (slotAt(slot) === DEAD) removeDead(slot);
    deadCount = 0;
  }
}

function enter(position: i32): void {
  const triple = tripleAt(position);
  for (let back = 1; back <= NEIGHBOURS; back++) if (tripleAt(position - back) === triple) return;
  let slot = homeOf(triple);
  while (slotAt(slot) > DEAD) slot = next(slot);
  if (slotAt(slot) === DEAD) deadCount--;
  setSlot(slot, position);
}

/** Writes the first byte of a run as a literal if it has nothing to copy, where the original writes an invalid match. */
function repairRun(end: i32): void {
  if (runLength >= MIN_RUN && end - runLength < runDistance) emit(literalToken(byteAt(end - runLength--)));
}

/** Writes what is left of the run that ends at `end`. */
function closeRun(end: i32): void {
  repairRun(end);
  if (runLength >= (runIsLong ? MIN_MATCH : MIN_RUN)) emit(matchToken(runLength, runDistance));
  else for (; runLength > 0; runLength--) emit(literalToken(byteAt(end - runLength)));
  runDistance = 0;
  runLength = 0;
  runIsLong = false;
}

/** Takes the byte at `position` into the run. Full matches go out at once, so a run of any length needs no memory. */
function extendRun(position: i32): void {
  if (++runLength < MAX_MATCH) return;
  repairRun(position + 1);
  if (runLength < MAX_MATCH) return;
  emit(matchToken(MAX_MATCH, runDistance));
  runLength = 0;
  runIsLong = true;
}

function lookUp(position: i32): void {
  const triple = tripleAt(position);
  for (let slot = homeOf(triple); slotAt(slot) !== EMPTY; slot = next(slot)) {
    if (slotAt(slot) > DEAD && tripleAt(slotAt(slot)) === triple) {
      runDistance = position - slotAt(slot);
      runLength = 1;
      return;
    }
  }
  emit(literalToken(byteAt(position)));
  if (byteAt(position + 1) === byteAt(position - 1)) runDistance = 2;
  else if (byteAt(position + 1) === byteAt(position)) runDistance = 1;
}

export function reset(): void {
  fill(FIRST_ADDRESS, 0, SLOT_COUNT * 4);
  deadCount = 0;
  runDistance = 0;
  runLength = 0;
  runIsLong = false;
}

/**
 * Encodes the positions from `start` to `stop` of an input of `size` bytes, and returns the end of the tokens.
 * Position 0 would be at address `origin`; a window of bytes before `start` and two after `stop` must be loaded.
 */
export function advance(origin: i32, start: i32, stop: i32, size: i32, output: i32): i32 {
  base = origin;
  tokens = output;
  const tail = size - least(size, 2);
  for (let position = start; position < least(stop, tail); position++) {
    if (position >= MAX_DISTANCE + 3) retire(position - MAX_DISTANCE + 1);
    if (position >= NEIGHBOURS + 3) enter(position - 3);
    if (runDistance !== 0) {
      if (byteAt(position) === byteAt(position - runDistance)) {
        extendRun(position);
        continue;
      }
      closeRun(position);
    }
    lookUp(position);
  }
  if (stop === size) {
    closeRun(tail);
    for (let position = tail; position < size; position++) emit(literalToken(byteAt(position)));
  }
  return tokens;
}
