// The hash table of known tags, by namespace scope and spelling.
import * as memory from '../memory';
import { addressOf, get, hasSameBytes, set } from './primitives';

/** Hostile names can be chosen to share a bucket, so tags further down a bucket are left to the tokenizer. */
const MAX_PROBES = 24;

/** Takes a tag whose other cells are filled in, and the bytes of its spelling. */
export function addTag(tag: i32, length: i32): void {
  const bucket = bucketOf(get(tag + memory.TAG_SCOPE), addressOf(tag + memory.TAG_SPELLING), length);
  set(tag + memory.NEXT_IN_BUCKET, get(bucket));
  set(bucket, tag);
  set(memory.TAGS_BY_ID + get(tag + memory.TAG_ID), tag);
}

export function tagWithId(id: i32): i32 {
  return get(memory.TAGS_BY_ID + id);
}

/** Adds a tag to `NEW_TAGS`, unless it has been met under this stamp already. */
export function stampTag(tag: i32, stamp: i32): void {
  if (get(tag + memory.TAG_STAMP) === stamp) return;
  const count = get(memory.NEW_TAG_COUNT);
  set(tag + memory.TAG_STAMP, stamp);
  set(memory.NEW_TAGS + count, get(tag + memory.TAG_ID));
  set(memory.NEW_TAG_COUNT, count + 1);
}

/** Returns 0 if there is no such tag. A spelling ends at its only `>`, so none is a prefix of another. */
export function findTag(scope: i32, spelling: i32, length: i32): i32 {
  let tag = get(bucketOf(scope, spelling, length));
  for (let tries = 0; tag !== 0 && tries < MAX_PROBES; tries++) {
    if (get(tag + memory.TAG_SCOPE) === scope && hasSameBytes(spelling, addressOf(tag + memory.TAG_SPELLING), length))
      return tag;
    tag = get(tag + memory.NEXT_IN_BUCKET);
  }
  return 0;
}

/** Reads up to three characters past the spelling, which must be NULs. */
function bucketOf(scope: i32, spelling: i32, length: i32): i32 {
  let hash = u64(scope);
  for (let at = 0; at < length; at += 8) hash = (rotl(hash, 29) ^ load<u64>(spelling + at)) * 0x1f3d5b79a3c6e5;
  return memory.BUCKETS + i32(((hash >> 32) * u64(memory.BUCKET_COUNT)) >> 32);
}
