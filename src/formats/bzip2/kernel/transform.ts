// Undoes the Burrows-Wheeler transform.
import { BYTE_COUNTS, COLUMN, LANE_STATES, LANE_TEXT_BYTES, LANE_TEXTS, LANES, LINKS, SEGMENTS } from './layout';

const SEGMENT_BITS: i32 = 10;

/** For each row: the row of the byte before it in the text, times 256, plus its own byte. */
function linkRows(length: i32): void {
  memory.fill(BYTE_COUNTS, 0, 1024);
  for (let row = 0; row < length; row++) {
    const byte = i32(load<u8>(row, COLUMN));
    const seen = load<i32>(byte * 4, BYTE_COUNTS);
    store<i32>(row * 4, seen | byte, LINKS);
    store<i32>(byte * 4, seen + 256, BYTE_COUNTS);
  }
  // The counts become each byte's first row, which is added as a link is followed.
  for (let byte = 0, total = 0; byte < 256; byte++) {
    const count = load<i32>(byte * 4, BYTE_COUNTS);
    store<i32>(byte * 4, total, BYTE_COUNTS);
    total += count;
  }
}

/** A lane holds its row, where it writes, and its segment; a segment its start, its end and the segment before it. */
function beginSegment(lane: usize, segment: i32, row: i32): void {
  store<i32>(lane, row);
  store<i32>(lane, segment, 8);
  store<i32>(segment * 16, load<i32>(lane, 4), SEGMENTS + 4);
}

/**
 * Following one chain of links waits on memory at every step. So the text is cut into segments at every 1024th row,
 * and eight are followed at once, backwards, each until it meets the start of another.
 */
function followSegments(segmentCount: i32, lastRow: i32): void {
  let lanesEnd = LANE_STATES;
  // The text's own last row starts an extra segment, unless it is a 1024th.
  const total = lastRow & ((1 << SEGMENT_BITS) - 1) ? segmentCount + 1 : segmentCount;
  let begun = 0;
  for (; begun < min(LANES, total); begun++, lanesEnd += 16) {
    store<usize>(lanesEnd, LANE_TEXTS + (begun + 1) * LANE_TEXT_BYTES, 4);
    beginSegment(lanesEnd, begun, begun === segmentCount ? lastRow : begun << SEGMENT_BITS);
  }
  while (lanesEnd > LANE_STATES) {
    for (let lane = LANE_STATES; lane < lanesEnd; lane += 16) {
      const link = load<i32>(load<i32>(lane) * 4, LINKS);
      const at = load<i32>(lane, 4) - 1;
      const row = (link + load<i32>((link & 255) * 4, BYTE_COUNTS)) >> 8;
      store<u8>(at, link);
      store<i32>(lane, at, 4);
      store<i32>(lane, row);
      const isCut = (row & ((1 << SEGMENT_BITS) - 1)) === 0;
      if (!isCut && row !== lastRow) continue;

      const segment = load<i32>(lane, 8);
      store<i32>(segment * 16, at, SEGMENTS);
      store<i32>(segment * 16, isCut ? row >> SEGMENT_BITS : segmentCount, SEGMENTS + 8);
      if (begun < total) {
        beginSegment(lane, begun, begun === segmentCount ? lastRow : begun << SEGMENT_BITS);
        begun++;
      } else {
        lanesEnd -= 16;
        v128.store(lane, v128.load(lanesEnd));
      }
    }
  }
}

/** Turns the last column in COLUMN into the text, in place. `lastRow` is the block's origin pointer. */
export function restoreText(length: i32, lastRow: i32): void {
  const segmentCount = ((length - 1) >> SEGMENT_BITS) + 1;
  linkRows(length);
  followSegments(segmentCount, lastRow);
  // A periodic text gives a cycle shorter than the block, so the cycle is repeated.
  let segment = lastRow & ((1 << SEGMENT_BITS) - 1) ? segmentCount : lastRow >> SEGMENT_BITS;
  for (let unfilled = length; unfilled > 0; segment = load<i32>(segment * 16, SEGMENTS + 8)) {
    const end = load<i32>(segment * 16, SEGMENTS + 4);
    const count = min(unfilled, end - load<i32>(segment * 16, SEGMENTS));
    unfilled -= count;
    memory.copy(COLUMN + unfilled, end - count, count);
  }
}
