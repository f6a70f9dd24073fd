// Whether two bundles are one program, although the bundler numbers, orders and names their modules by their paths.
import { createHash } from 'node:crypto';
import { minifySync } from 'oxc-minify';
import { parseSync } from 'oxc-parser';

interface Tree {
  type: string;
  [field: string]: unknown;
}

const LAYOUT = new Set(['start', 'end', 'raw', 'shorthand']);
const INTEGER_KEY = /(?<=[{,/]\s*)\d+(?:e\d)?(?=\s*[:(])/g;
const MODULE_KEY = /(?<=[{,/]\s*)\d+(?:e\d)?(?=\s*(?::\s*(?:\/\*.*?\*\/\s*)?(?:function\b|\(|\w+ ?=>)|\())/g;
/** Such as the class names that plugins make from a file's path or text: letters and digits, mixed more than once. */
const GENERATED_WORD = /\b(?=[a-z\d]{5,12}\b)(?=[a-z]*\d+[a-z]|\d+[a-z])[a-z\d]+|(?<=\bsc-)[a-z\d]{5,8}\b/g;
const LONGEST_MANGLED_NAME = 3;

/** The code without its comments, its layout and the names of its variables. Unset if it does not parse. */
export function minified(code: string): string | undefined {
  const { code: text, errors } = minifySync('code.jsx', code, { compress: false, mangle: { toplevel: true } });
  return errors.length === 0 ? text : undefined;
}

/** All the scripts that one side built. */
export interface Bundles {
  names: string[];
  code: string;
}

/** The numbers of modules and chunks, if the two builds number them differently. */
export function renumberedIds(before: Bundles, after: Bundles): Set<number> {
  const keysIn = ({ names, code }: Bundles, pattern: RegExp): Set<number> =>
    new Set([...(code.match(pattern) ?? []), ...names.flatMap((name) => /^\d+(?=[.-])/.exec(name) ?? [])].map(Number));
  const changed = (pattern: RegExp): number[] => {
    const [old, fresh] = [keysIn(before, pattern), keysIn(after, pattern)];
    return [...old, ...fresh].filter((key) => old.has(key) !== fresh.has(key));
  };
  if (changed(MODULE_KEY).length === 0) return new Set();
  // A number that both sides use may stand for two modules.
  return new Set([...changed(INTEGER_KEY), ...keysIn(before, MODULE_KEY), ...keysIn(after, MODULE_KEY)]);
}

/** An object whose keys are numbers or paths, and so whose order a rename may change. */
function isTable({ type, properties }: Tree): boolean {
  const isNumberOrPath = ({ key }: Tree): boolean => /^\d+$|\//.test(String((key as Tree | undefined)?.value));
  return (
    type === 'ObjectExpression' && (properties as Tree[]).length > 0 && (properties as Tree[]).every(isNumberOrPath)
  );
}

/** A development bundle may hold each module as the text of an `eval`. */
function evaluatedCode({ type, callee, arguments: given }: Tree): string | undefined {
  if (type !== 'CallExpression' || (callee as Tree).name !== 'eval') return undefined;
  const [argument] = given as (Tree | undefined)[];
  const code = argument?.value ?? (argument?.quasis as { value: { cooked: string } }[] | undefined)?.[0].value.cooked;
  return typeof code === 'string' ? minified(code) : undefined;
}

/** A digest of minified code, to which the order of a table of modules and the numbers in `ids` make no difference. */
export function shapeOf(code: string, ids: ReadonlySet<number>): string {
  const digest = (text: string): string => createHash('sha1').update(text).digest('base64');
  const ofScalar = (value: unknown): string => {
    const isId = /^\d+$/.test(String(value)) && ids.has(Number(value));
    return isId ? '#' : String(value).replace(GENERATED_WORD, '#');
  };
  const shape = (given: unknown, isInModule: boolean, isKey = false): string => {
    if (Array.isArray(given)) return `[${given.map((item) => shape(item, isInModule)).join()}]`;
    if (typeof given !== 'object' || !given || given instanceof RegExp) return ofScalar(given);
    const node = given as Tree;
    // Short names are handed out by how often each is used, over all the modules.
    const isMangled = !isKey && (isInModule || ids.size > 0) && String(node.name).length <= LONGEST_MANGLED_NAME;
    if (node.type === 'Identifier') return isMangled ? '_' : String(node.name);
    if (isTable(node))
      return digest(
        (node.properties as Tree[])
          .map((entry) => shape(entry, true))
          .toSorted()
          .join(),
      );
    const evaluated = evaluatedCode(node);
    if (evaluated !== undefined) return shapeOf(evaluated, ids);
    const fields = Object.entries(node).filter(([field]) => !LAYOUT.has(field));
    const isName = (field: string): boolean => (field === 'key' || field === 'property') && !node.computed;
    const text = `(${fields.map(([field, value]) => shape(value, isInModule, isName(field))).join()})`;
    return node.type === 'BlockStatement' ? digest(text) : text;
  };
  return digest(shape(parseSync('code.jsx', code).program.body, false));
}
