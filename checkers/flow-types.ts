/** The type that Flow gives one stretch of code. Lines and columns count from 1, and the end is inclusive. */
export interface FlowType {
  line: number;
  start: number;
  endline: number;
  end: number;
  type: string;
}
