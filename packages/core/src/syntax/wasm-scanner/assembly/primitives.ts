// Access to memory and to vectors. Text is addressed in bytes, and everything else in 32-bit cells.

export const CHARACTER: i32 = 2;
/** What one vector holds: eight characters. */
export const BLOCK: i32 = 16;

export function addressOf(cell: i32): i32 {
  return cell << 2;
}

export function get(cell: i32): i32 {
  return load<i32>(cell << 2);
}

export function set(cell: i32, value: i32): void {
  store<i32>(cell << 2, value);
}

/** A view of the memory that is indexed like an `Int32Array`. */
@unmanaged
export class CellArray {
  @operator('[]')
  read(index: i32): i32 {
    return load<i32>(changetype<i32>(this) + addressOf(index));
  }

  @operator('[]=')
  write(index: i32, value: i32): void {
    store<i32>(changetype<i32>(this) + addressOf(index), value);
  }
}

export function cellsAt(cell: i32): CellArray {
  return changetype<CellArray>(addressOf(cell));
}

export function codeAt(address: i32): i32 {
  return load<u16>(address);
}

export function lanesOf(block: v128, code: i32): v128 {
  return i16x8.eq(block, i16x8.splat(i16(code)));
}

export function lanesBelow(block: v128, code: i32): v128 {
  return i16x8.lt_u(block, i16x8.splat(i16(code)));
}

/** How many bytes of a block come before the first lane that is set. `BLOCK` if none is. */
export function bytesBefore(lanes: v128): i32 {
  return ctz(i8x16.bitmask(lanes) | (1 << BLOCK));
}

export function hasSameBytes(one: i32, other: i32, length: i32): bool {
  for (let at = 0; at < length; at += BLOCK) {
    const same = bytesBefore(i16x8.ne(v128.load(one + at), v128.load(other + at)));
    if (same < BLOCK) return at + same >= length;
  }
  return true;
}
