import { expect, test } from 'vitest';
import { squeeze } from '../scripts/build/squeeze.js';

test.each([
  ['if (a) {\n\treturn new B(c, d);\n// why\n}', 'if(a){\nreturn new B(c,d);\n\n}'],
  ['f("a  b", / c /g, \'// d\')', 'f("a  b", / c /g,\'// d\')'],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is code
  ['`a\n\t${ b + ` ${c} ` } d`', '`a\n\t${b+` ${c} `} d`'],
  ['a + +b - -c + -d', 'a+ +b- -c+-d'],
  [
    'const a = /* @__PURE__ */ f(1 .toFixed(), /b/ instanceof C)',
    'const a= /* @__PURE__ */ f(1 .toFixed(), /b/ instanceof C)',
  ],
])('the build keeps what %j means', (code, squeezed) => expect(squeeze(code)).toBe(squeezed));
