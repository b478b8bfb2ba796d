import { createReadStream } from 'node:fs';
import { argument, chosen, reportTimed } from './report.js';

type Counts = Record<'starts' | 'ends' | 'characters', number>;

const prepare = chosen<() => Promise<(counts: Counts) => Promise<void>>>({
  async xmlwright() {
    const { parseSax } = await import('xmlwright');
    return (counts) =>
      parseSax(createReadStream(argument(1)), {
        startElement: () => counts.starts++,
        endElement: () => counts.ends++,
        characters(text) {
          counts.characters += text.length;
        },
      });
  },
  async saxes() {
    const { SaxesParser } = await import('saxes');
    return async (counts) => {
      const parser = new SaxesParser({ xmlns: true });
      parser.on('opentag', () => counts.starts++);
      parser.on('closetag', () => counts.ends++);
      parser.on('text', (text) => {
        if (counts.starts > counts.ends) counts.characters += text.length;
      });
      for await (const chunk of createReadStream(argument(1), 'utf8')) parser.write(chunk);
      parser.close();
    };
  },
});

const parse = await prepare();
await reportTimed(
  async () => {
    const counts = { starts: 0, ends: 0, characters: 0 };
    await parse(counts);
    return JSON.stringify(counts);
  },
  1,
  0,
);
