// Arguments: `first` or `later`, a stylesheet, a document, and the file for the result.
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { loadCatalog } from 'xmlwright/catalog';
import { readXmlSync } from 'xmlwright/node';
import { compileStylesheet } from 'xmlwright/xslt';
import { argument, chosen, report, reportTimed } from './report.js';

// xsltproc reads the document's DTD through this catalog too.
const catalog = await loadCatalog(pathToFileURL('/etc/xml/catalog'));
const sheet = await compileStylesheet(pathToFileURL(argument(1)));
const doc = readXmlSync(argument(2), {
  resolveExternal: (systemId, reference) =>
    catalog.resolveExternal(systemId, reference) ?? readFileSync(new URL(systemId, pathToFileURL(argument(2)))),
});
const transform = (): void => writeFileSync(argument(3), sheet.transformToBytes(doc, { onMessage() {} }));

await chosen({ first: () => report(transform()), later: () => reportTimed(transform, 9, 9) })();
