export const STYLES = [undefined, 'xml2js', 'fast-xml-parser'];

export const jsonCopy = (value) => JSON.parse(JSON.stringify(value));
