import type { Location } from '../errors.js';
import type { DecodedInput } from './input.js';
import { type InternedName, NO_INTERNED_NAME, NO_NAME, type ResolvedName } from './names.js';

/** The elements that have started and not ended, in parallel arrays so that a tag makes no object. */
export class OpenElementStack {
  depth = 0;
  private readonly writtenNames: InternedName[] = [NO_INTERNED_NAME];
  private readonly names: ResolvedName[] = [NO_NAME];
  private readonly namespaceHeights: number[] = [];
  private readonly offsets: number[] = [];
  /** The lines and columns of the outermost elements, whose start tags are no longer in view. */
  private readonly locations: Location[] = [];
  private located = 0;

  get written(): InternedName {
    return this.writtenNames[this.depth - 1] as InternedName;
  }

  get name(): ResolvedName {
    return this.names[this.depth - 1] as ResolvedName;
  }

  /** The height of the namespace stack before the innermost element's declarations. */
  get namespaceHeight(): number {
    return this.namespaceHeights[this.depth - 1] as number;
  }

  push(written: InternedName, name: ResolvedName, namespaceHeight: number, offset: number): void {
    const depth = this.depth++;
    this.writtenNames[depth] = written;
    this.names[depth] = name;
    this.namespaceHeights[depth] = namespaceHeight;
    this.offsets[depth] = offset;
  }

  pop(): void {
    if (--this.depth < this.located) this.located = this.depth;
  }

  /** Turns the offsets of the start tags into lines and columns. Call it before the input drops text. */
  rememberLocations(input: DecodedInput): void {
    for (; this.located < this.depth; this.located++) {
      this.locations[this.located] = input.locate(this.offsets[this.located] as number);
    }
  }

  /** The innermost element's end tag, with the place of its start tag. */
  describeExpected(input: DecodedInput): string {
    this.rememberLocations(input);
    const { line, column } = this.locations[this.depth - 1] as Location;
    return `</${this.name.qualifiedName}> (opened at ${line}:${column})`;
  }
}
