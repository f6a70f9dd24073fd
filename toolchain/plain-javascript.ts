import { transformSync } from 'oxc-transform';

/** Whether a text has types outside its comments, or anything else that a JavaScript parser refuses. */
export const needsCompiler = (text: string): boolean =>
  transformSync('plain.jsx', text, { jsx: 'preserve', sourceType: 'unambiguous' }).errors.length > 0;

export const isPlainJavaScript = (text: string): boolean =>
  !/\/\*[ \t]*(::|flow-include)/.test(text) && !needsCompiler(text);
