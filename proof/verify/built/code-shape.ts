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
/** webpack can name a module by a few characters of a hash of its path. */
const HASHED_KEY = /(?<=[{,/]\s*"?)[\w+/]{4,5}(?="?:\s*(?:\/\*.*?\*\/\s*)?\(?function\b)/g;
const HASH_AS_VALUE = /(?<=")[\w+/]{4,5}(?="[^:])/g;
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

function numberedKeys({ names, code }: Bundles, pattern: RegExp): Set<string> {
  const keys = [...(code.match(pattern) ?? []), ...names.flatMap((name) => /^\d+(?=[.-])/.exec(name) ?? [])];
  return new Set(keys.map((key) => String(Number(key))));
}

/** Unlike a method with a short name, a module is asked for by a string. */
function hashedKeys({ code }: Bundles): Set<string> {
  const asked = new Set(code.match(HASH_AS_VALUE));
  return new Set(code.match(HASHED_KEY)?.filter((key) => asked.has(key)));
}

/** The ids of modules and chunks, if the two builds hand them out differently. */
export function changedIds(before: Bundles, after: Bundles): Set<string> {
  const changed = (keysIn: (bundles: Bundles) => Set<string>): string[] => {
    const [old, fresh] = [keysIn(before), keysIn(after)];
    return [...old, ...fresh].filter((key) => old.has(key) !== fresh.has(key));
  };
  const modules = (bundles: Bundles): Set<string> => numberedKeys(bundles, MODULE_KEY);
  const hashes = changed(hashedKeys);
  if (changed(modules).length === 0) return new Set(hashes);
  const integers = changed((bundles) => numberedKeys(bundles, INTEGER_KEY));
  // A number that both sides use may stand for two modules.
  return new Set([...hashes, ...integers, ...modules(before), ...modules(after)]);
}

const keyOf = (property: Tree): string => {
  const key = property.key as Tree | undefined;
  return String(key?.name ?? key?.value);
};

/** An object whose keys are numbers, paths or hashes of paths, and so whose order a rename may change. */
function isTable(node: Tree, ids: ReadonlySet<string>): boolean {
  const keys = node.type === 'ObjectExpression' ? (node.properties as Tree[]).map(keyOf) : [];
  const isHashed = keys.some((key) => ids.has(key) && /\D/.test(key));
  return isHashed || (keys.length > 0 && keys.every((key) => /^\d+$|\//.test(key)));
}

/** A development bundle may hold each module as the text of an `eval`. */
function evaluatedCode({ type, callee, arguments: given }: Tree): string | undefined {
  if (type !== 'CallExpression' || (callee as Tree).name !== 'eval') return undefined;
  const [argument] = given as (Tree | undefined)[];
  const code = argument?.value ?? (argument?.quasis as { value: { cooked: string } }[] | undefined)?.[0].value.cooked;
  return typeof code === 'string' ? minified(code) : undefined;
}

/** A digest of minified code, to which the order of a table of modules and the `ids` make no difference. */
export function shapeOf(code: string, ids: ReadonlySet<string>): string {
  const digest = (text: string): string => createHash('sha1').update(text).digest('base64');
  const ofScalar = (value: unknown): string =>
    ids.has(String(value)) ? '#' : String(value).replace(GENERATED_WORD, '#');
  const shape = (given: unknown, isInModule: boolean, isKey = false): string => {
    if (Array.isArray(given)) return `[${given.map((item) => shape(item, isInModule)).join()}]`;
    if (typeof given !== 'object' || !given || given instanceof RegExp) return ofScalar(given);
    const node = given as Tree;
    // Short names are handed out by how often each is used, over all the modules.
    const isMangled = !isKey && (isInModule || ids.size > 0) && String(node.name).length <= LONGEST_MANGLED_NAME;
    if (node.type === 'Identifier') return isMangled ? '_' : String(node.name);
    if (isTable(node, ids))
      return digest(
        (node.properties as Tree[])
          .map((entry) => shape({ ...entry, key: keyOf(entry) }, true))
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
