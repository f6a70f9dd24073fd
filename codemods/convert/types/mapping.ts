import type { Conversion } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import type { TypeText } from './precedence.ts';

/** A use of a built-in type. */
export interface Reference {
  node: Node;
  /** Its type arguments, as nodes and as converted text. */
  nodes: Node[];
  types: TypeText[];
  conversion: Conversion;
}

/** A new name for the type, keeping its arguments, or a whole new type. Nothing leaves the reference as it is. */
export type Mapping = string | ((reference: Reference) => TypeText | string | undefined);
