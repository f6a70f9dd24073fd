/** A file that a manifest offers, and the source that it is built from. Both are relative to the root. */
export interface ShippedEntry {
  /** As the manifest writes it. It may hold a `*`, and then so does `source`. */
  target: string;
  source: string;
}

/** A published package whose build gave its users Flow types. Paths are relative to the root. */
export interface Shipment {
  name: string;
  folder: string;
  /** The folder that holds its sources. */
  sources: string;
  /** The first is `main`. There are none if no source was found for that. */
  entries: ShippedEntry[];
  /** The targets for which no source was found. */
  unresolved: string[];
  /** The folders into which each source was copied as Flow. */
  mirrors: string[];
  /** The folders into which the sources are compiled one by one. */
  outputs: string[];
  /** Those of them that get a copy of every other file too. */
  copiedInto: string[];
  /** Whether it gives TypeScript's users types already. */
  hasDeclarations: boolean;
  /** Whether its Flow users are to keep their types. */
  keepsFlow: boolean;
  /** The files that hold its steps for Flow. */
  holders: string[];
}
