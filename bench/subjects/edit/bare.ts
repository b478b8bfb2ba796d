// The start of Node, which no library can change.
import { report } from '../report.js';

report('');
