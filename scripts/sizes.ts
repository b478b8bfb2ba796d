// Prints the table of bundle sizes in docs/installing.md.
import { ROOT } from './build/entries.js';
import { bundleSize } from './bundle-size.js';

console.log('| Entry point | With only `parseXml` | With every export |\n|---|---|---|');
for (const entry of ['xmlwright', 'xmlwright/lite']) {
  const sizes = ['{ parseXml }', '*'].map((names) => `${Math.ceil(bundleSize(ROOT, entry, names) / 1000)} KB`);
  console.log(`| \`${entry}\` | ${sizes.join(' | ')} |`);
}
