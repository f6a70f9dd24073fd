import { parseSync } from 'oxc-parser';
import { transformSync } from 'oxc-transform';

/** Whether a text has types outside its comments, or anything else that a JavaScript parser refuses. */
export const needsCompiler = (text: string): boolean =>
  transformSync('plain.jsx', text, { jsx: 'preserve', sourceType: 'unambiguous' }).errors.length > 0;

export const isPlainJavaScript = (text: string): boolean => !hasCommentTypes(text) && !needsCompiler(text);

/** Whether an engine could read a text: it has no types outside comments, and no JSX. */
export const parsesAsItIs = (text: string): boolean =>
  parseSync('plain.js', text, { lang: 'js', sourceType: 'unambiguous' }).errors.length === 0;

export const hasCommentTypes = (text: string): boolean => /\/\*[ \t]*(::|flow-include)/.test(text);
