export const WRAPPER_PACKAGE = 'flow-classy-type-wrapper';

const GENERIC_CLASS = /\bclass\b\s*[\w$]*\s*</;
const STATIC_METHOD = /\bstatic\s+[\w$]+[^(){};]{0,80}(?:<[^\n]{0,200}>)?\(/;
const FIRST_PARAMETER = /(?:\s*this\s*:[^\n]{0,200},)?\s*(?<name>[\w$]+)/;
const RESULT = /[^]{0,300}?(?:\breturn|=>)[\s(]*(?:<\w+>\s*)*/;
const RESULT_END = /(?:\s+as\b|\s*[;)}\n])/;
const STATIC_IDENTITY = new RegExp(
  `${STATIC_METHOD.source}${FIRST_PARAMETER.source}${RESULT.source}\\k<name>${RESULT_END.source}`,
  'g',
);

const hasBothWays = (text: string): boolean => [...text.matchAll(STATIC_IDENTITY)].length >= 2;

/** A test on the text alone, to spare most projects the loading of ts-morph. It errs towards yes. */
export function mayHoldStaticWrappers(texts: ReadonlyMap<string, string>): boolean {
  return [...texts.values()].some(
    (text) => text.includes(WRAPPER_PACKAGE) || (GENERIC_CLASS.test(text) && hasBothWays(text)),
  );
}
