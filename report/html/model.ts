import type { Entry } from '../../codemods/catalogue/entry.ts';
import type { RuleUse } from '../../project/changes.ts';

export type Side = 'before' | 'after';
export type Tone = 'bad' | 'warn' | 'good' | 'plain';

/** What the page can filter by. A note with a cause is work left. */
export interface Facets {
  rule?: string;
  code?: string;
  verdict?: string;
  cause?: string;
}

/** A message at a line of one side or, without a line, about the whole file. */
export interface Note extends Facets {
  side: Side;
  line?: number;
  tone: Tone;
  title: string;
  /** Code that the message is about, where that is not the line itself. */
  excerpt?: string;
  message: string;
  /** Whether it speaks of both sides. */
  isWide?: boolean;
}

/** `null` where a side has no text. */
export type Texts = Record<Side, string | null>;

export interface ReportFile<Content = Texts> {
  path: string;
  newPath: string;
  status?: string;
  rules: RuleUse[];
  notes: Note[];
  texts: Content;
}

export interface Figure {
  label: string;
  value: string;
  detail: string;
  tone?: Tone;
}

export interface Place {
  file: string;
  side?: Side;
  line?: number;
}

export interface List {
  title: string;
  items: { text: string; place?: Place }[];
}

/** What the page shows, whichever command it is about. */
export interface Report<Content = Texts> {
  command: string;
  project: string;
  headline: string;
  sides: Record<Side, string>;
  figures: Figure[];
  lists: List[];
  files: ReportFile<Content>[];
}

/** Each file's texts are deflated JSON in base 64, which the page unpacks when the file is opened. */
export interface PageData extends Report<string> {
  catalogue: Record<string, Entry>;
}
