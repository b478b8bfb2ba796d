export type { RegexMatch } from './backtracking.js';
export { Regex } from './regex.js';
