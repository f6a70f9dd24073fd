import { isInAmbientBlock, type Conversion, type Visitor } from '../conversion.ts';
import { becomesImportEquals } from '../modules/commonjs.ts';
import { importKindOf } from '../modules/imports.ts';
import { bindingOf } from '../modules/libdef.ts';
import { originOf } from '../syntax/origin.ts';
import type { Binding } from '../syntax/scope.ts';
import { stringOf, type Node } from '../syntax/node.ts';
import { staticSubstitute } from '../values/static-members.ts';
import { inlineApplyingAlias } from './apply.ts';
import { constructorParameter } from './generics.ts';
import { globalType } from './globals.ts';
import type { Mapping } from './mapping.ts';
import { primary, typeQuery } from './precedence.ts';
import { reactType } from './react.ts';
import { UTILITIES } from './utilities.ts';

export const thisType: Visitor = (node, conversion) => {
  const instance = staticSubstitute(node, undefined, conversion);
  if (instance) conversion.replaceType('type-parameter', node, instance);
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
  if (substitute) return conversion.replaceType('utility-type', node, substitute);

  const apply = (rule: 'react-type' | 'utility-type' | 'global-type', mapping: Mapping): void => {
    if (typeof mapping === 'string') {
      // The file may have a `Partial` of its own.
      const name = rule !== 'react-type' && conversion.scopes.lookup(mapping, node) ? `globalThis.${mapping}` : mapping;
      return name === conversion.source.slice(node.id.range)
        ? undefined
        : conversion.replace(rule, node.id.range, name);
    }
    const nodes: Node[] = node.typeArguments?.params ?? [];
    const type = mapping({ node, nodes, types: nodes.map((argument) => conversion.typeText(argument)), conversion });
    if (type !== undefined) conversion.replaceType(rule, node, type);
  };
  if (!binding && conversion.facts.libdefGlobals.includes(root.name)) return;
  // Codegen knows `React.ElementRef` by that name.
  const react = conversion.file.isCodegenSpec ? undefined : reactType(node, conversion);
  if (react) return apply('react-type', react);
  if (binding && namesItself(node, binding)) return conversion.prepend('libdef', node.range[0], 'globalThis.');
  if (binding) return referToBinding(node, root, binding, conversion);
  if (root !== node.id) return;
  if (Object.hasOwn(UTILITIES, root.name)) return apply('utility-type', UTILITIES[root.name]);
  const mapping = globalType(root.name, conversion);
  if (mapping) apply('global-type', mapping);
  else if (root.name !== '_') conversion.file.freeTypes.push({ name: root.name, offset: node.range[0] });
};

/** In `declare module`, `type Id = Id` passes on the global of that name. */
const namesItself = (reference: Node, { node }: Binding): boolean =>
  node.right === reference && isInAmbientBlock(reference);

function referToBinding(node: Node, root: Node, binding: Binding, conversion: Conversion): void {
  if (binding.kind === 'type') {
    const inlined = node.type === 'GenericTypeAnnotation' && inlineApplyingAlias(node, binding.node, conversion);
    if (inlined) conversion.replaceType('utility-type', node, inlined);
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
      conversion.replaceType('libdef', node, isTypeof ? typeQuery(imported!) : imported + typeArguments);
    } else if (isTypeof && !isHeritage && !conversion.scopes.exported.has(root.name))
      conversion.replaceType('import-typeof', node, typeQuery(name + typeArguments));
    return;
  }
  // To Flow, a value that holds a class also names the type of its instances.
  if (isHeritage || binding.kind !== 'variable' || becomesImportEquals(binding.node.parent, conversion)) return;
  const isExportOfModule = origin && (origin.members.length === 1 || !origin.members.includes('default'));
  conversion.replaceType(
    'value-as-type',
    node,
    primary(isExportOfModule ? imported + typeArguments : `InstanceType<typeof ${name}${typeArguments}>`),
  );
}
