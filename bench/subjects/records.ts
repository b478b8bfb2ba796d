// Arguments: the subject, the file, and the name of the records. The time includes the import of the library.
import { createReadStream } from 'node:fs';
import { argument, chosen, reportTimed } from './report.js';

const [file, name] = [argument(1), argument(2)];

/** Each gives the number of records. */
const work = chosen<() => Promise<number>>({
  async saxes() {
    const { SaxesParser } = await import('saxes');
    const parser = new SaxesParser({ xmlns: true });
    const counts = { records: 0, others: 0 };
    parser.on('opentag', (tag) => (tag.name === name ? counts.records++ : counts.others++));
    parser.on('closetag', () => counts.others++);
    parser.on('text', () => counts.others++);
    for await (const chunk of createReadStream(file, 'utf8')) parser.write(chunk);
    parser.close();
    return counts.records;
  },
  async streamElements() {
    const { streamElements } = await import('xmlwright');
    let count = 0;
    for await (const record of streamElements(createReadStream(file), name))
      if (record.getChildText('literal')) count++;
    return count;
  },
  async editStream() {
    const { editStream } = await import('xmlwright');
    let count = 0;
    for await (const _ of editStream(createReadStream(file), name, (record) => record.setAttribute('n', ++count)));
    return count;
  },
});

await reportTimed(work, 1, 0);
