/** A pattern for any of a long list of words, which white space divides. */
export const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;
