// The known tags, by their scope and spelling. A spelling is a start tag with each value cut to its opening quote.
import {
  BUCKET_COUNT,
  BUCKETS,
  NEXT_IN_BUCKET,
  TAG_ID,
  TAG_SCOPE,
  TAG_SPELLING,
  TAGS_BY_ID,
} from '../src/syntax/repeat-memory';
import { addressOf, get, hasSameBytes, set } from './memory';

/** Names can be chosen to share a bucket. Those further down it are left to the tokenizer. */
const MOST_TRIES = 24;

/** Takes a tag whose other cells are filled in, and the bytes of its spelling. */
export function addTag(tag: i32, length: i32): void {
  const bucket = bucketOf(get(tag + TAG_SCOPE), addressOf(tag + TAG_SPELLING), length);
  set(tag + NEXT_IN_BUCKET, get(bucket));
  set(bucket, tag);
  set(TAGS_BY_ID + get(tag + TAG_ID), tag);
}

export function tagWithId(id: i32): i32 {
  return get(TAGS_BY_ID + id);
}

/** 0 if none is found. A spelling ends at its only `>`, so none is the start of another. */
export function findTag(scope: i32, spelling: i32, length: i32): i32 {
  let tag = get(bucketOf(scope, spelling, length));
  for (let tries = 0; tag !== 0 && tries < MOST_TRIES; tries++) {
    if (get(tag + TAG_SCOPE) === scope && hasSameBytes(spelling, addressOf(tag + TAG_SPELLING), length)) return tag;
    tag = get(tag + NEXT_IN_BUCKET);
  }
  return 0;
}

/** Reads up to three characters past the spelling, which must be NULs. */
function bucketOf(scope: i32, spelling: i32, length: i32): i32 {
  let hash = u64(scope);
  for (let at = 0; at < length; at += 8) hash = (rotl(hash, 29) ^ load<u64>(spelling + at)) * 0x1f3d5b79a3c6e5;
  return BUCKETS + i32(((hash >> 32) * u64(BUCKET_COUNT)) >> 32);
}
