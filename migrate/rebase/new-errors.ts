// Tells the errors that a change brings from those that were there.
import { TypeScriptProject } from '../../checkers/typescript.ts';
import { isCheckedJavaScript } from '../../project/header.ts';
import { Lines } from '../../project/lines.ts';
import { isJavaScript, isTypeScript } from '../../project/paths.ts';
import { governingTsconfig, type Tsconfig } from '../../project/tsconfig.ts';
import { surveyProject, type Survey } from '../stages/plan/survey.ts';
import type { PlacedError } from './result.ts';

/** An error with the text of its line, by which it is known again once lines have moved. */
export interface KnownError extends PlacedError {
  source: string;
}

export function withSources(errors: readonly PlacedError[], textOf: (file: string) => string): KnownError[] {
  const lines = new Map([...new Set(errors.map(({ file }) => file))].map((file) => [file, new Lines(textOf(file))]));
  return errors.map(({ file, line, column, code, message }) => {
    return { file, line, column, code, message, source: lines.get(file)!.textOf(line).trim() };
  });
}

export function newErrors(before: readonly KnownError[], after: readonly KnownError[]): KnownError[] {
  const keyOf = ({ file, code, source }: KnownError): string => `${file}\0${code}\0${source}`;
  const unmatched = new Map<string, number>();
  for (const key of before.map(keyOf)) unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
  return after.filter((error) => {
    const left = unmatched.get(keyOf(error)) ?? 0;
    unmatched.set(keyOf(error), left - 1);
    return left <= 0;
  });
}

/** Gives the errors, with some texts in the place of those on disk. */
export type ErrorsWith = (texts: ReadonlyMap<string, string>) => KnownError[];

/** The TypeScript of a project, as it is on disk. */
export class TypeScriptTree {
  readonly survey: Survey;
  readonly tsconfig: Tsconfig | undefined;
  readonly files: string[];

  constructor(readonly root: string) {
    const survey = surveyProject(root, '');
    const typeScript = [...survey.files, ...survey.generated].filter(isTypeScript);
    const tsconfig = governingTsconfig(root, '', typeScript);
    const isChecked = (file: string): boolean =>
      isJavaScript(file) && isCheckedJavaScript(survey.read(file)?.text ?? '');
    this.files = [...typeScript, ...survey.files.filter(isChecked)].filter((file) => tsconfig?.includes(file) ?? true);
    this.survey = survey;
    this.tsconfig = tsconfig;
  }

  textOf(file: string): string {
    return this.survey.read(file)?.text ?? '';
  }

  withChecker<Result>(work: (errorsWith: ErrorsWith) => Result): Result {
    const project = new TypeScriptProject({ root: this.root, tsconfig: this.tsconfig?.file, files: this.files });
    try {
      return work((texts) => {
        project.update(texts);
        return withSources(project.errors(), (file) => texts.get(file) ?? this.textOf(file));
      });
    } finally {
      project.close();
    }
  }

  errors(): KnownError[] {
    return this.files.length > 0 ? this.withChecker((errorsWith) => errorsWith(new Map())) : [];
  }
}
