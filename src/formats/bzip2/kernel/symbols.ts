// The first half of a bzip2 block: Huffman codes, zero runs and move-to-front.
import {
  CODE_LENGTHS,
  CODE_LIMITS,
  CODE_OFFSETS,
  COLUMN,
  DAMAGED,
  FAST_BITS,
  FAST_CODES,
  INPUT,
  MASKS,
  MAX_BLOCK_BYTES,
  MAX_CODE_BITS,
  MAX_SYMBOLS,
  MAX_TABLES,
  RECENT,
  SELECTORS,
  SHUFFLES,
  SORTED_SYMBOLS,
} from './layout';

const SYMBOLS_PER_SELECTOR: i32 = 50;

/** Counted from INPUT. Zeros follow the input, so reading a little past its end is safe, and is noticed later. */
export let bitPosition: i32 = 0;
let bitLimit: i32 = 0;

export function startAt(position: i32, limit: i32): void {
  bitPosition = position;
  bitLimit = limit;
}

/** At least 57 bits, from the top down. */
function bitsAt(position: i32): u64 {
  return bswap<u64>(load<u64>(position >> 3, INPUT)) << (position & 7);
}

export function readBits(count: i32): i32 {
  const bits = bitPosition > bitLimit ? 0 : i32(bitsAt(bitPosition) >> (64 - count));
  bitPosition += count;
  return bits;
}

export function prepareShuffles(): void {
  for (let rank = 0; rank < 16; rank++) {
    for (let lane = 0; lane < 16; lane++) {
      store<u8>(rank * 16 + lane, lane === 0 ? rank : lane <= rank ? lane - 1 : lane, SHUFFLES);
      store<u8>(rank * 16 + lane, lane <= rank ? 255 : 0, MASKS);
    }
  }
}

function readUsedBytes(): i32 {
  let count = 0;
  const groups = readBits(16);
  for (let group = 0; group < 16; group++) {
    const members = groups & (0x8000 >> group) ? readBits(16) : 0;
    for (let member = 0; member < 16; member++) {
      if (members & (0x8000 >> member)) store<u8>(count++, group * 16 + member, RECENT);
    }
  }
  return count;
}

function readSelectors(selectorCount: i32, tableCount: i32): bool {
  // A move-to-front list of six, a hex digit each.
  let recent = 0x543210;
  for (let index = 0; index < selectorCount; index++) {
    let rank = 0;
    while (readBits(1)) if (++rank >= tableCount) return false;
    const table = (recent >> (4 * rank)) & 15;
    recent = (recent & (-16 << (4 * rank))) | ((recent & ((1 << (4 * rank)) - 1)) << 4) | table;
    store<u8>(index, table, SELECTORS);
  }
  return true;
}

function readCodeTable(table: i32, symbolCount: i32): bool {
  let length = readBits(5);
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    while (readBits(1)) length += readBits(1) ? -1 : 1;
    if (length < 1 || length > MAX_CODE_BITS) return false;
    store<u8>(symbol, length, CODE_LENGTHS);
  }
  const fast = FAST_CODES + (table << (FAST_BITS + 1));
  memory.fill(fast, 0, 2 << FAST_BITS);
  let code = 0;
  let place = table * MAX_SYMBOLS;
  for (let bits = 1; bits <= MAX_CODE_BITS; bits++, code <<= 1) {
    store<i32>((table * 32 + bits) * 4, place - code, CODE_OFFSETS);
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      if (i32(load<u8>(symbol, CODE_LENGTHS)) !== bits) continue;
      if (code >> bits) return false;
      if (bits <= FAST_BITS) {
        const end = (code + 1) << (FAST_BITS - bits);
        for (let slot = code << (FAST_BITS - bits); slot < end; slot++) store<u16>(fast + 2 * slot, symbol * 32 + bits);
      }
      store<u16>(2 * place++, symbol, SORTED_SYMBOLS);
      code++;
    }
    store<i32>((table * 32 + bits) * 4, code, CODE_LIMITS);
  }
  return true;
}

/** As an entry of FAST_CODES; 0 if there is no such code. */
function longCode(table: i32, window: u64): i32 {
  for (let bits = FAST_BITS + 1; bits <= MAX_CODE_BITS; bits++) {
    const slot = (table * 32 + bits) * 4;
    const code = i32(window >> (64 - bits));
    if (code < load<i32>(slot, CODE_LIMITS)) {
      return i32(load<u16>(2 * (code + load<i32>(slot, CODE_OFFSETS)), SORTED_SYMBOLS)) * 32 + bits;
    }
  }
  return 0;
}

function oneLaneOn(before: v128, lanes: v128): v128 {
  return i8x16.shuffle(before, lanes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

function readColumn(selectorCount: i32, endSymbol: i32): i32 {
  let position = bitPosition;
  // The first 16 of the move-to-front list stay in a register, and the rest move 16 at a time.
  let front = v128.load(0, RECENT);
  let filled = 0;
  let run = 0;
  let runWeight = 1;

  for (let group = 0; group < selectorCount && position <= bitLimit; group++) {
    const table = i32(load<u8>(group, SELECTORS));
    const fast = FAST_CODES + (table << (FAST_BITS + 1));
    let window: u64 = 0;
    let windowBits = 0;
    for (let remaining = SYMBOLS_PER_SELECTOR; remaining > 0; remaining--) {
      if (windowBits < MAX_CODE_BITS) {
        window = bitsAt(position);
        windowBits = 57;
      }
      let entry = i32(load<u16>(fast + 2 * i32(window >> (64 - FAST_BITS))));
      if (entry === 0) entry = longCode(table, window);
      if (entry === 0) return DAMAGED;
      window <<= entry & 31;
      windowBits -= entry & 31;
      position += entry & 31;
      const rank = (entry >> 5) - 1;

      if (rank <= 0) {
        run += runWeight << (rank + 1);
        runWeight <<= 1;
        if (filled + run > MAX_BLOCK_BYTES) return DAMAGED;
        continue;
      }
      // Written whether or not there is a run, which is faster than a branch.
      const repeated = i8x16.swizzle(front, i8x16.splat(0));
      v128.store(filled, repeated, COLUMN);
      for (let at = 16; at < run; at += 16) v128.store(filled + at, repeated, COLUMN);
      filled += run;
      run = 0;
      runWeight = 1;
      if (rank + 1 === endSymbol) {
        bitPosition = position;
        return filled;
      }
      if (filled >= MAX_BLOCK_BYTES) return DAMAGED;

      if (rank < 16) front = i8x16.swizzle(front, v128.load(rank * 16, SHUFFLES));
      else {
        const chosen = v128.load8_splat(rank, RECENT);
        let before = front;
        let at = 16;
        for (; at + 16 <= rank; at += 16) {
          const lanes = v128.load(at, RECENT);
          v128.store(at, oneLaneOn(before, lanes), RECENT);
          before = lanes;
        }
        const last = v128.load(at, RECENT);
        v128.store(at, v128.bitselect(oneLaneOn(before, last), last, v128.load((rank & 15) * 16, MASKS)), RECENT);
        front = oneLaneOn(chosen, front);
      }
      v128.store8_lane(filled++, front, 0, COLUMN);
    }
    bitPosition = position;
  }
  return DAMAGED;
}

/** Reads a block's tables and symbols into COLUMN, and gives its length or a fault. */
export function readLastColumn(): i32 {
  const usedCount = readUsedBytes();
  const tableCount = readBits(3);
  const selectorCount = readBits(15);
  if (usedCount === 0 || tableCount < 2 || tableCount > MAX_TABLES) return DAMAGED;
  if (!readSelectors(selectorCount, tableCount)) return DAMAGED;
  for (let table = 0; table < tableCount; table++) if (!readCodeTable(table, usedCount + 2)) return DAMAGED;
  return readColumn(selectorCount, usedCount + 1);
}
