// The seam between `xmlwright/lite` and the main entry point, in the source and in both of its states.
import { expect, onTestFinished, test, vi } from 'vitest';

const declared = (label) => Buffer.from(`<?xml version="1.0" encoding="${label}"?><r/>`);

test('lite lacks only XPath 3.1 and the legacy encodings, until the main entry point is imported', async () => {
  vi.resetModules();
  onTestFinished(() => void vi.resetModules());
  const lite = await import('xmlwright/lite');
  const doc = lite.parseXml(Buffer.from('\ufeff<r>é</r>', 'utf16le'));
  const uses = [
    [() => doc.selectString('upper-case(/r)'), 'É'],
    [() => doc.getRootElement().matches('*:r'), true],
    [() => lite.compileXPath('/r', { version: '3.1' }).version, '3.1'],
    [() => lite.parseXml(declared('Shift_JIS')).getRootElement().getName(), 'r'],
    [() => doc.toBytes({ encoding: 'ISO-8859-1' }).includes(0xe9), true],
  ];
  const missing = expect.objectContaining({
    code: 'ENGINE_MISSING',
    message: expect.stringMatching(/^'xmlwright\/lite' has only .*import from 'xmlwright' instead/),
  });
  expect(doc.selectString('/r')).toBe('é');
  for (const [use] of uses) expect(use).toThrow(missing);
  expect(() => lite.compileXPath('//a[@b=]')).toThrow(/\(expected .*\n {2}\/\/a\[@b=\]\n {9}\^$/);

  const main = await import('xmlwright');
  expect({ ...main }).toEqual({ ...lite });
  for (const [use, result] of uses) expect(use()).toBe(result);
});
