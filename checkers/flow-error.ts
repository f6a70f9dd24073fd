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
