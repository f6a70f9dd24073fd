// Behaviour that lies outside a file's statements, read from its text before and after.
import { parseSync, Visitor } from 'oxc-parser';

const LEADING_COMMENTS = /^(?:#!.*)?(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;
/** Jest reads a comment only if the file opens with it. */
const FIRST_BLOCK = /^\s*\/\*[^]*?\*\//;
const PRAGMA = /@(jsx\w*|refresh|vitest-environment[\w-]*)\b[ \t]*[^\s*]*/g;
const JEST_PRAGMA = /@jest-environment[\w-]*[ \t]*[^\s*]*/g;

const pragmasOf = (text: string): string[] => [
  ...(/^#!.*/.exec(text) ?? []),
  ...(LEADING_COMMENTS.exec(text)![0].match(PRAGMA) ?? []),
  ...(FIRST_BLOCK.exec(text)?.[0].match(JEST_PRAGMA) ?? []),
];

export function pragmaDifference(before: string, after: string): string | undefined {
  const [earlier, later] = [pragmasOf(before), pragmasOf(after)];
  const lost = earlier.find((pragma) => !later.includes(pragma));
  if (lost) return `${lost} no longer leads the file`;
  const gained = later.find((pragma) => !earlier.includes(pragma));
  return gained && `${gained} now leads the file, and so takes effect`;
}

/** What compilers disagree on, and so cannot be proved where the project's own is not known. */
export function dependenceOnCompiler(file: string, text: string): string | undefined {
  const { program } = parseSync(file, text, { sourceType: 'unambiguous' });
  const isType = (node: object): boolean =>
    'importKind' in node ? node.importKind === 'type' : 'exportKind' in node && node.exportKind === 'type';
  const links = program.body.filter(({ type }) => /^(Import|Export|TSImportEquals|TSExportAssignment)/.test(type));
  const isEsModule = links.some((node) => !node.type.startsWith('TS') && !isType(node));
  const isStrict = program.body.some((node) => node.type === 'ExpressionStatement' && node.directive === 'use strict');
  const runs = program.body.some((node) => !isType(node) && !/^TS(TypeAlias|Interface|Declare|Module)/.test(node.type));
  if (links.length > 0 && runs && !isEsModule && !isStrict) {
    return 'it is CommonJS and not strict, and tsc and esbuild make a TypeScript module strict';
  }
  let hasBareField = false;
  let ambientDepth = 0;
  const enter = ({ declare }: { declare?: boolean }): void => void (ambientDepth += Number(declare === true));
  const leave = ({ declare }: { declare?: boolean }): void => void (ambientDepth -= Number(declare === true));
  new Visitor({
    ClassDeclaration: enter,
    'ClassDeclaration:exit': leave,
    TSModuleDeclaration: enter,
    'TSModuleDeclaration:exit': leave,
    PropertyDefinition(field) {
      if (ambientDepth > 0) return;
      const owner = field.key.type === 'Identifier' && field.key.name.startsWith('__');
      hasBareField ||= !field.value && field.key.type !== 'PrivateIdentifier' && !(field.accessibility && owner);
    },
  }).visit(program);
  return hasBareField
    ? "whether a class field without a value exists is up to the compiler; Babel 7's Flow preset was assumed"
    : undefined;
}
