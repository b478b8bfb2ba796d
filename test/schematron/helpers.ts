import { parseXml } from 'xmlwright';
import { loadSchema } from 'xmlwright/validate';

export const ISO = 'xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

export const schemaOf = (body, binding = 'xslt') => `<schema ${ISO} queryBinding="${binding}">${body}</schema>`;

export const rule = (context, body) => `<pattern><rule context="${context}">${body}</rule></pattern>`;

/** A report that always holds. */
export const say = (text) => `<report test="true()">${text}</report>`;

export const valueIn = (expression) => `<value-of select="${expression}"/>`;

/** The messages of the errors. */
export async function messages(body, xml, binding?, options?) {
  const schema = await loadSchema(schemaOf(body, binding), options);
  return schema.validate(typeof xml === 'string' ? parseXml(xml) : xml).errors.map(({ message }) => message);
}
