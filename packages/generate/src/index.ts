export { XmlError } from 'xmlwright';
