export const WRAPPER_PACKAGE = 'flow-classy-type-wrapper';

const GENERIC_CLASS = /\bclass\b\s*[\w$]*\s*</;
const STATIC_IDENTITY =
  /\bstatic\s+[\w$]+[^(){};]{0,80}(?:<[^\n]{0,200}>)?\((?:\s*this\s*:[^\n]{0,200},)?\s*([\w$]+)[^]{0,300}?(?:\breturn|=>)[\s(]*(?:<\w+>\s*)*\1(?:\s+as\b|\s*[;)}\n])/g;

const hasBothWays = (text: string): boolean => [...text.matchAll(STATIC_IDENTITY)].length >= 2;

/** A test on the text alone, to spare most projects the loading of ts-morph. It errs towards yes. */
export function mayHoldStaticWrappers(texts: ReadonlyMap<string, string>): boolean {
  return [...texts.values()].some(
    (text) => text.includes(WRAPPER_PACKAGE) || (GENERIC_CLASS.test(text) && hasBothWays(text)),
  );
}
