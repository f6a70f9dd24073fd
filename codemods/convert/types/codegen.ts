import { defineConversion } from '../../catalogue/define.ts';
import type { Visitor } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { memberList, referenceName } from '../syntax/tree.ts';

export const CODEGEN_SPEC = defineConversion('codegen-spec', {
  what: 'A React Native codegen spec keeps `Object`, its required parameters and plain casts, and spread props become `extends`.',
  why: 'Codegen reads the syntax, and knows only these forms. They give it the same schema.',
  before:
    "type Props = $ReadOnly<{| ...ViewProps, style: Object |}>;\nexport default (codegenNativeComponent<Props>('Dial'): HostComponent<Props>);",
  after:
    "interface Props extends ViewProps { readonly style: Object }\nexport default codegenNativeComponent<Props>('Dial') as HostComponent<Props>;",
});

/** React Native's codegen reads these files by their syntax, and knows only a few of TypeScript's forms. */
export function isCodegenSpec(file: string, text: string): boolean {
  const isNamedAsSpec = /(^|\/)(Native[^/]*|[^/]*NativeComponent(\.\w+)?)\.jsx?$/.test(file);
  return isNamedAsSpec && /\bextends TurboModule\b|\bcodegenNativeComponent\s*</.test(text);
}

/** The object with spreads that an alias names, bare or inside `$ReadOnly`. */
export function spreadObjectOf(alias: Node): Node | undefined {
  if (alias.type !== 'TypeAlias') return undefined;
  const isWrapped = /^(\$ReadOnly|Readonly)$/.test(referenceName(alias.right) ?? '');
  const object: Node | undefined = isWrapped ? alias.right.typeArguments?.params[0] : alias.right;
  const spreads = object?.type === 'ObjectTypeAnnotation' ? spreadsOf(object) : [];
  const areAllNames = spreads.every(({ argument }) => referenceName(argument) !== undefined);
  return spreads.length > 0 && areAllNames ? object : undefined;
}

const spreadsOf = (object: Node): Node[] =>
  memberList(object).filter((member) => member.type === 'ObjectTypeSpreadProperty');

/** Codegen reads inherited props only from `extends`. */
export const propsInterface: Visitor = (alias, conversion) => {
  const object = conversion.file.isCodegenSpec ? spreadObjectOf(alias) : undefined;
  if (!object) return;
  const { source } = conversion;
  const spreads = spreadsOf(object);
  const bases = spreads.map(({ argument }) => conversion.text(argument)).join(', ');
  for (const spread of spreads) conversion.removeWhole(CODEGEN_SPEC, source.withSeparator(spread.range));
  if (object !== alias.right) {
    const writable = memberList(object).filter((member) => member.type === 'ObjectTypeProperty' && !member.variance);
    for (const member of writable) conversion.prepend(CODEGEN_SPEC, member.range[0], 'readonly ');
  }
  const name = conversion.text(alias.id) + (alias.typeParameters ? conversion.text(alias.typeParameters) : '');
  conversion.replace(CODEGEN_SPEC, [alias.range[0], object.range[0]], `interface ${name} extends ${bases} `);
  conversion.remove(CODEGEN_SPEC, [object.range[1], alias.range[1]]);
};
