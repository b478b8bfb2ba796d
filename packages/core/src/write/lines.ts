export { withLineEnds } from '../layout/lines.js';
