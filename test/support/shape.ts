const XMLNS = 'http://www.w3.org/2000/xmlns/';

/** What a slimdom node means, as plain data. Without `keepsLayout`, whitespace between elements is left out. */
export function shapeOf(node, keepsLayout = false) {
  if (node.nodeType === 8) return { comment: node.data };
  if (node.nodeType === 7) return { target: node.target, data: node.data };
  let content = [];
  for (const child of node.childNodes) {
    if (child.nodeType !== 3 && child.nodeType !== 4)
      content.push(child.nodeType === 10 ? '' : shapeOf(child, keepsLayout));
    else if (typeof content.at(-1) === 'string') content.push(content.pop() + child.data);
    else content.push(child.data);
  }
  const isMixed = content.some((item) => typeof item === 'string' && /[^ \t\r\n]/.test(item));
  content = content.filter((item) => item !== '' && (keepsLayout || isMixed || typeof item !== 'string'));
  if (node.nodeType === 9) return content;
  const attributes = node.attributes
    .filter(({ namespaceURI }) => namespaceURI !== XMLNS)
    .map(({ namespaceURI, localName, value }) => `{${namespaceURI ?? ''}}${localName}=${value}`)
    .sort();
  return { name: `{${node.namespaceURI ?? ''}}${node.localName}`, attributes, content };
}

/** The whitespace before each child of each element that is not text, and before each end tag, in document order. */
export function gapsOf(node, gaps = []) {
  let gap = '';
  for (const child of node.childNodes) {
    if (child.nodeType === 3 || child.nodeType === 4) gap += child.data;
    else {
      gaps.push(gap);
      gap = '';
      if (child.nodeType === 1) gapsOf(child, gaps);
    }
  }
  gaps.push(gap);
  return gaps;
}
