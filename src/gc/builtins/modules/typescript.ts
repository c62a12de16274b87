import type { Library } from '../../vm/realm/library';
import hosted from './typescript.hosted.js';

/** What TypeScript calls once it is lowered. The compiler lists the functions as `SUPPORT`. */
export const typeScriptLibrary: Library = { hosted };
