#!/usr/bin/env node
import { fstatSync, writeFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { run } from './run.js';

/** Node's own stream for a file or a device makes one system call for each write, and ignores a short count. */
function standardOutput(): Writable {
  // After a plain stat of a pipe, Node's next `realpath` stops early, and imports from a pnpm store then fail.
  const stats = fstatSync(1, { bigint: true });
  if (stats.isFIFO() || stats.isSocket() || process.stdout.isTTY) return process.stdout;
  return new Writable({
    write(chunk, _encoding, done) {
      try {
        writeFileSync(1, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
}

const streams = {
  get stdin() {
    return process.stdin;
  },
  stdout: standardOutput(),
  stderr: process.stderr,
};

// `process.exit` would drop what a slow pipe has not taken yet.
process.exitCode = await run(process.argv.slice(2), streams);
