import { surroundingsAt } from '../../../src/extension/language/tokens';

/** The surroundings of the ‸ in `marked`. */
export const at = (marked: string) => surroundingsAt(marked.replace('‸', ''), marked.indexOf('‸'));
