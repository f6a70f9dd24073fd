import type { Conversion, Visitor } from '../conversion.ts';
import { becomesImportEquals } from '../modules/commonjs.ts';
import { importKindOf } from '../modules/imports.ts';
import { originOf } from '../syntax/origin.ts';
import type { Binding } from '../syntax/scope.ts';
import type { Node } from '../syntax/tree.ts';
import { inlineApplyingAlias } from './apply.ts';
import { constructorParameter } from './generics.ts';
import { globalType } from './globals.ts';
import type { Mapping } from './mapping.ts';
import { primary, typeQuery } from './precedence.ts';
import { reactType } from './react.ts';
import { UTILITIES } from './utilities.ts';

export const typeReference: Visitor = (node, conversion) => {
  let root: Node = node.id;
  while (root.qualification) root = root.qualification;
  if (root.type !== 'Identifier') return;
  const binding = conversion.scopes.lookup(root.name, node);
  const substitute =
    binding?.kind === 'type-parameter' &&
    (conversion.substitutions.get(binding.node) ?? constructorParameter(binding.node, conversion));
  if (substitute) return conversion.replaceType('utility-type', node, substitute);

  const apply = (rule: 'react-type' | 'utility-type' | 'global-type', mapping: Mapping): void => {
    if (typeof mapping === 'string')
      return mapping === conversion.source.slice(node.id.range)
        ? undefined
        : conversion.replace(rule, node.id.range, mapping);
    const nodes: Node[] = node.typeArguments?.params ?? [];
    const type = mapping({ node, nodes, types: nodes.map((argument) => conversion.typeText(argument)), conversion });
    if (type !== undefined) conversion.replaceType(rule, node, type);
  };
  if (!binding && conversion.facts.libdefGlobals.includes(root.name)) return;
  // Codegen knows `React.ElementRef` by that name.
  const react = conversion.file.isCodegenSpec ? undefined : reactType(node, conversion);
  if (react) return apply('react-type', react);
  if (binding) return referToBinding(node, root, binding, conversion);
  if (root !== node.id) return;
  if (Object.hasOwn(UTILITIES, root.name)) return apply('utility-type', UTILITIES[root.name]);
  const mapping = globalType(root.name, conversion);
  if (mapping) apply('global-type', mapping);
  else if (root.name.startsWith('$'))
    conversion.warn('unknown-builtin', node, `${root.name} is not declared here and has no known TypeScript form`);
};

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
    member === 'default' && conversion.facts.commonJsModules.includes(origin?.module.value);
  const imported =
    origin && [`import(${origin.module.raw})`, ...origin.members.filter((member) => !isWholeModule(member))].join('.');
  const isHeritage = node.type !== 'GenericTypeAnnotation';

  if (binding.kind === 'import') {
    const isTypeof = importKindOf(binding.node) === 'typeof';
    if (conversion.file.options.role === 'libdef' && binding.node.parent.parent.type === 'Program') {
      if (!isHeritage)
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
