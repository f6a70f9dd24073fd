export interface FlowError {
  /** Relative to the root, with forward slashes. */
  file: string;
  line: number;
  /** As Flow counts: from 1, and the end is inclusive. */
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
  code?: string;
  /** The other places under the root that the error refers to. */
  related: { file: string; line: number }[];
}

const OLD_SPELLING = /^Invalid type cast syntax|^(The|Using) .*`.* is deprecated[.,] [Uu]se `/;

/** Today's Flow refuses `mixed`, `+x` and the like, but still reads them. Such an error is no verdict on the code. */
export const isAboutSpelling = ({ message }: FlowError): boolean => OLD_SPELLING.test(message);
