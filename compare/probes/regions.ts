import path from 'node:path';
import { groupBy } from '../../support/group-by.ts';
import { bare, isCall, isFunction, isMember, outline, walk, type Node } from './syntax.ts';

/**
 * An outermost function or method, or what is left of a top-level statement without those.
 * Names stand in for bindings: `file#x` within a file, and plain `x` for an export or a member. That links too much
 * rather than too little.
 */
export interface Region {
  file: string;
  range: Node['range'];
  names: string[];
  mentions: Set<string>;
  /** The variables that it assigns. */
  assigns: string[];
  /** Its type is inferred from its code, so a mistake there can show where it is used. */
  leaksOut: boolean;
  /** A parameter's type is inferred from the calls, so a mistake in one can show here. */
  leaksIn: boolean;
}

export interface FileRegions {
  regions: Region[];
  /** The names under which the region that `expression` refers to may be known. */
  namesOf: (expression: Node) => string[];
}

const moduleName = (specifier: string): string =>
  path.posix.basename(specifier.replace(/\.[cm]?jsx?$/, '').replace(/\/index$/, ''));

function identifiersIn(pattern: Node): string[] {
  const names: string[] = [];
  walk(pattern, (node) => void (node.type === 'Identifier' && names.push(node.name)));
  return names;
}

/** For each imported variable, the names that it may have where it comes from. */
function importsOf(program: Node): Map<string, string[]> {
  const imports = new Map<string, string[]>();
  walk(program, (node) => {
    if (node.type === 'ImportDeclaration') {
      for (const { local, imported } of node.specifiers)
        imports.set(local.name, [
          imported && imported.name !== 'default' ? imported.name : moduleName(node.source.value),
        ]);
    }
    const call = node.type === 'VariableDeclarator' && node.init && bare(node.init);
    if (call && isCall(call) && call.callee.name === 'require')
      for (const name of identifiersIn(node.id))
        imports.set(name, [name, moduleName(String(call.arguments[0]?.value))]);
    return !isFunction(node);
  });
  return imports;
}

function returnsValue(fn: Node): boolean {
  let found = fn.body.type !== 'BlockStatement';
  walk(fn.body, (node) => {
    found ||= (node.type === 'ReturnStatement' && Boolean(node.argument)) || node.type === 'YieldExpression';
    return !isFunction(node);
  });
  return found;
}

const isAnnotated = (pattern: Node): boolean =>
  Boolean(pattern.typeAnnotation ?? pattern.left?.typeAnnotation ?? pattern.argument?.typeAnnotation);

export function regionsOf(file: string, program: Node): FileRegions {
  const imports = importsOf(program);
  const namesOf = (node: Node): string[] => {
    if (isMember(node)) return [node.property.name];
    return node.type.endsWith('Identifier') ? (imports.get(node.name) ?? [`${file}#${node.name}`]) : [];
  };
  const regions: Region[] = [];
  const open = ({ range }: Node, names: string[], leaksOut: boolean, leaksIn = false): Region => {
    regions.push({ file, range, names, mentions: new Set(), assigns: [], leaksOut, leaksIn });
    return regions.at(-1)!;
  };
  const note = (region: Region, node: Node): void => {
    for (const name of namesOf(node)) region.mentions.add(name);
    if (node.type === 'ObjectPattern')
      for (const { key } of node.properties) if (key?.name) region.mentions.add(key.name);
    if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier')
      region.assigns.push(...namesOf(node.left));
  };
  for (const statement of program.body as Node[]) {
    const declaration: Node = statement.declaration ?? statement;
    const declared: Node[] =
      declaration.declarations?.map(({ id }: Node) => id) ?? (declaration.id ? [declaration.id] : []);
    const assigned: Node | undefined = statement.expression?.left;
    const names = declared
      .flatMap(identifiersIn)
      .flatMap((name) => [`${file}#${name}`, ...(statement.declaration ? [name] : [])]);
    if (statement.type === 'ExportDefaultDeclaration' || (assigned && outline(assigned) === 'module.exports'))
      names.push(moduleName(file));
    else if (assigned) names.push(...namesOf(assigned));
    else if (statement.type === 'ExportNamedDeclaration' && !statement.source)
      names.push(...statement.specifiers.map(({ exported }: Node) => exported.name));
    const rest = open(
      statement,
      names,
      declaration.type !== 'ClassDeclaration' && !(declared.length > 0 && declared.every(isAnnotated)),
    );
    walk(statement, (node, parent) => {
      const isOwnValue =
        node === declaration ||
        (parent?.type === 'VariableDeclarator' && declared.includes(parent.id)) ||
        (parent && parent === statement.expression);
      if (!isFunction(node) || !(isOwnValue || parent?.key)) return note(rest, node);
      const ownNames = isOwnValue || parent?.kind === 'constructor' ? names : [outline(parent!.key)];
      const isTyped = Boolean(parent?.typeAnnotation ?? parent?.id?.typeAnnotation);
      const region = open(
        node,
        ownNames,
        Boolean(node.predicate) || (!isTyped && !node.returnType && returnsValue(node)),
        !isTyped && !node.params.every(isAnnotated),
      );
      walk(node, (inner) => note(region, inner));
      return false;
    });
  }
  return { regions, namesOf };
}

/** Inner regions follow the statement that holds them. */
export const regionAt = (regions: readonly Region[], offset: number): Region | undefined =>
  regions.findLast(({ range }) => range[0] <= offset && offset < range[1]);

/** The regions in which a mistake in `home` can cause or hide an error, or nothing if there are more than `limit`. */
export type Reach = (home: Region, calleeNames: readonly string[], limit: number) => Set<Region> | undefined;

export function reachWithin(regions: readonly Region[]): Reach {
  const indexBy = (keysOf: (region: Region) => Iterable<string>): ((names: readonly string[]) => Region[]) => {
    const index = groupBy(
      regions.flatMap((region) => [...keysOf(region)].map((key) => ({ key, region }))),
      ({ key }) => key,
    );
    return (names) => names.flatMap((name) => index.get(name) ?? []).map(({ region }) => region);
  };
  const [named, usersOf] = [indexBy(({ names }) => names), indexBy(({ mentions }) => mentions)];
  return (home, calleeNames, limit) => {
    const inferring = (names: readonly string[]): Region[] => named(names).filter(({ leaksIn }) => leaksIn);
    const callees = new Set(inferring(calleeNames));
    // A callee may hand the wrong argument on.
    for (const callee of callees) for (const next of inferring([...callee.mentions])) callees.add(next);
    const reach = new Set([home, ...callees, ...named(home.assigns).filter(({ leaksOut }) => leaksOut)]);
    for (const region of reach) {
      if (region.leaksOut) for (const user of usersOf(region.names)) reach.add(user);
      if (reach.size > limit) return undefined;
    }
    return reach;
  };
}
