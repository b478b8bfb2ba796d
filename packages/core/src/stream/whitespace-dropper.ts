import { isBlank } from '@xmlwright/base';
import type { EventCursor, EventType, TextEvent, XmlEvent } from './event.js';

/** Drops the whitespace between elements. Events cannot look ahead, so content counts as mixed from its first text on. */
export class WhitespaceDropper implements EventCursor {
  private readonly open = [{ isPreserved: false, isMixed: false }];
  private current: XmlEvent = { type: 'endDocument', line: 1, column: 1 };
  private space: TextEvent | null = null;
  private held: XmlEvent | null = null;
  private followsStartTag = false;

  constructor(private readonly reader: EventCursor) {}

  get line(): number {
    return this.current.line;
  }

  get column(): number {
    return this.current.column;
  }

  advance(): EventType | null {
    const event = this.nextKept();
    if (event) this.current = event;
    return event?.type ?? null;
  }

  text(): string {
    return 'text' in this.current ? this.current.text : '';
  }

  event(): XmlEvent {
    return this.current;
  }

  private nextKept(): XmlEvent | null {
    for (;;) {
      const event = this.held ?? (this.reader.advance() && this.reader.event());
      this.held = null;
      if (event === null) return null;
      const { space } = this;
      this.space = null;
      if (space && (event.type === 'text' || (event.type === 'endElement' && this.followsStartTag))) {
        this.held = event;
        return space;
      }
      const element = this.open.at(-1) as (typeof this.open)[number];
      if (event.type === 'text' && !event.isCData && !element.isPreserved && !element.isMixed && isBlank(event.text)) {
        this.space = event;
        continue;
      }
      this.followsStartTag = event.type === 'startElement';
      if (event.type === 'text') element.isMixed = true;
      else if (event.type === 'endElement') this.open.pop();
      else if (event.type === 'startElement') {
        const rule = event.attributes.find(({ name }) => name === 'xml:space');
        this.open.push({ isPreserved: rule ? rule.value === 'preserve' : element.isPreserved, isMixed: false });
      }
      return event;
    }
  }
}
