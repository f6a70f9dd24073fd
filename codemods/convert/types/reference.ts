import { defineConversion, defineWarning, type ConvertRule } from '../../catalogue/define.ts';
import { isInAmbientBlock, type Conversion, type Visitor } from '../conversion.ts';
import { becomesImportEquals } from '../modules/commonjs.ts';
import { IMPORT_TYPEOF, importKindOf } from '../modules/imports.ts';
import { LIBDEF, bindingOf, ownTypeName } from '../modules/libdef.ts';
import { stringOf, type Node } from '../syntax/node.ts';
import { originOf } from '../syntax/origin.ts';
import type { Binding } from '../syntax/scope.ts';
import { staticSubstitute } from '../values/static-members.ts';
import { inlineApplyingAlias } from './apply.ts';
import { TYPE_PARAMETER, constructorParameter } from './generics.ts';
import { GLOBAL_TYPE, globalType } from './globals.ts';
import type { Mapping } from './mapping.ts';
import { primary, typeQuery } from './precedence.ts';
import { REACT_TYPE, reactType } from './react.ts';
import { UTILITY_TYPE, UTILITIES } from './utilities.ts';

const VALUE_AS_TYPE = defineConversion('value-as-type', {
  what: 'Says which type a variable that holds a class stands for.',
  why: 'To Flow such a variable names the instances too; to TypeScript it is only a value.',
  before: 'const kit = { Ruler: class {} };\nlet ruler: kit.Ruler;',
  after: 'const kit = { Ruler: class {} };\nlet ruler: InstanceType<typeof kit.Ruler>;',
});

export const UNKNOWN_BUILTIN = defineWarning('unknown-builtin', {
  what: 'A global type is not declared in the project or by TypeScript, and has no known TypeScript form.',
  why: "It is one of Flow's internal types, or comes from a library definition that was not found.",
  todo: 'Replace it by hand; TypeScript will report the name.',
  before: "type Flags = $CharSet<'gi'>;",
  after: 'type Flags = string;',
});

export const thisType: Visitor = (node, conversion) => {
  const instance = staticSubstitute(node, undefined, conversion);
  if (instance) conversion.replaceType(TYPE_PARAMETER, node, instance);
};

export const typeReference: Visitor = (node, conversion) => {
  let root: Node = node.id;
  while (root.qualification) root = root.qualification;
  if (root.type !== 'Identifier') return;
  const binding = bindingOf(root.name, node, conversion);
  if (root.name === 'this') return thisType(node, conversion);
  const substitute =
    binding?.kind === 'type-parameter' &&
    (conversion.substitutions.get(binding.node) ??
      constructorParameter(binding.node, conversion) ??
      staticSubstitute(node, binding.node, conversion));
  if (substitute) return conversion.replaceType(UTILITY_TYPE, node, substitute);

  const apply = (rule: ConvertRule, mapping: Mapping): void => {
    if (typeof mapping === 'string') {
      // The file may have a `Partial` of its own.
      const name = rule !== REACT_TYPE && conversion.scopes.lookup(mapping, node) ? `globalThis.${mapping}` : mapping;
      return name === conversion.source.slice(node.id.range)
        ? undefined
        : conversion.replace(rule, node.id.range, name);
    }
    const nodes: Node[] = node.typeArguments?.params ?? [];
    const type = mapping({ node, nodes, types: nodes.map((argument) => conversion.typeText(argument)), conversion });
    if (type !== undefined) conversion.replaceType(rule, node, type);
  };
  if (!binding && conversion.facts.renamedGlobals.includes(root.name))
    return conversion.replace(LIBDEF, root.range, ownTypeName(root.name));
  if (!binding && conversion.facts.libdefGlobals.includes(root.name)) return;
  // Codegen knows `React.ElementRef` by that name.
  const react = conversion.file.isCodegenSpec ? undefined : reactType(node, conversion);
  if (react) return apply(REACT_TYPE, react);
  if (binding && namesItself(node, binding)) return conversion.prepend(LIBDEF, node.range[0], 'globalThis.');
  if (binding) return referToBinding(node, root, binding, conversion);
  if (root !== node.id) return;
  if (Object.hasOwn(UTILITIES, root.name)) return apply(UTILITY_TYPE, UTILITIES[root.name]);
  const mapping = globalType(root.name, conversion);
  if (mapping) apply(GLOBAL_TYPE, mapping);
  else if (root.name !== '_') conversion.file.freeTypes.push({ name: root.name, offset: node.range[0] });
};

/** In `declare module`, `type Id = Id` passes on the global of that name. */
const namesItself = (reference: Node, { node }: Binding): boolean =>
  node.right === reference && isInAmbientBlock(reference);

function referToBinding(node: Node, root: Node, binding: Binding, conversion: Conversion): void {
  if (binding.kind === 'type') {
    const inlined = node.type === 'GenericTypeAnnotation' && inlineApplyingAlias(node, binding.node, conversion);
    if (inlined) conversion.replaceType(UTILITY_TYPE, node, inlined);
    return;
  }
  const typeArguments = node.typeArguments ? conversion.text(node.typeArguments) : '';
  const name = conversion.source.slice(node.id.range);
  const origin = originOf(node.id, conversion.scopes);
  const isWholeModule = (member: string): boolean =>
    member === 'default' && conversion.facts.commonJsModules.includes(stringOf(origin?.module));
  const imported =
    origin && [`import(${origin.module.raw})`, ...origin.members.filter((member) => !isWholeModule(member))].join('.');
  const isHeritage = node.type !== 'GenericTypeAnnotation';

  if (binding.kind === 'import') {
    const isTypeof = importKindOf(binding.node) === 'typeof';
    if (conversion.file.options.role === 'libdef' && binding.node.parent.parent.type === 'Program') {
      conversion.replaceType(LIBDEF, node, isTypeof ? typeQuery(imported!) : imported + typeArguments);
    } else if (isTypeof && !isHeritage && !conversion.scopes.exported.has(root.name))
      conversion.replaceType(IMPORT_TYPEOF, node, typeQuery(name + typeArguments));
    return;
  }
  // To Flow, a value that holds a class also names the type of its instances.
  if (isHeritage || binding.kind !== 'variable' || becomesImportEquals(binding.node.parent, conversion)) return;
  const isExportOfModule = origin && (origin.members.length === 1 || !origin.members.includes('default'));
  conversion.replaceType(
    VALUE_AS_TYPE,
    node,
    primary(isExportOfModule ? imported + typeArguments : `InstanceType<typeof ${name}${typeArguments}>`),
  );
}
