// Gives the core all that `xmlwright/lite` lacks, in a way that bundlers follow.

import * as loaders from './loaders.cjs';
import { provideParts } from './parts.js';

provideParts({ loaders: () => loaders, core: () => CORE_FOR_PARTS });
