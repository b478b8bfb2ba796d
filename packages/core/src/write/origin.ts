export { hasSourceData, hasSourceIds } from '../dom/origin.js';
