// Change one price through types made from a schema. order-bindings.ts comes from:
//   xmlwright generate examples/data/order.xsd --output examples/order-bindings.ts
import { editXml } from 'xmlwright/node';
import { Order } from './order-bindings.js';
import { showDiff } from './sample.js';

await showDiff('order.xml', (file) =>
  editXml(file, (doc) => {
    const order = Order.unmarshal(doc);
    for (const line of order.line) if (line.sku === 'KETTLE') line.price.value = '19.90';
    Order.update(doc, order);
  }),
);
