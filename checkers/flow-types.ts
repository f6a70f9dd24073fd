/** The type that Flow gives one stretch of code. Lines and columns count from 1, and the end is inclusive. */
export interface FlowType {
  line: number;
  start: number;
  endline: number;
  end: number;
  type: string;
}

/** Reads the answer of `dump-types`, and drops its bulky reasons. Empty if it is no list. */
export function typesFrom(json: string): FlowType[] {
  try {
    return (JSON.parse(json) as FlowType[]).map(({ line, start, endline, end, type }) => ({
      line,
      start,
      endline,
      end,
      type,
    }));
  } catch {
    return [];
  }
}
