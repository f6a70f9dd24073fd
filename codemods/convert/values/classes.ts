import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import { listIn, type Node } from '../syntax/node.ts';
import { keyName } from '../syntax/tree.ts';
import { removeReturnType } from '../types/function-type.ts';
import { convertVariance } from '../types/members.ts';
import { REACT_TYPE, componentArguments, reactExportName } from '../types/react.ts';
import { annotatedMember, fieldId, isBareField } from './fields.ts';
import { endsUpOptional } from './parameters.ts';
import { typeStaticMethod } from './static-members.ts';

const CLASS_FIELD = defineConversion('class-field', {
  what: 'Marks a field that only gives a type with `declare`, or removes it if it annotates a method.',
  why: 'Otherwise it would become a real field, and overwrite an inherited value with `undefined`.',
  before: 'class Tank {\n  litres: number;\n}',
  after: 'class Tank {\n  declare litres: number;\n}',
});

export const classField: Visitor = (node, conversion) => {
  const isReal = !isBareField(node) || conversion.file.realFields.has(fieldId(node));
  const described = annotatedMember(node);
  if (described) {
    if (described.kind === 'method') handOverSignature(node.typeAnnotation.typeAnnotation, described.value, conversion);
    return conversion.removeWhole(CLASS_FIELD, node.range);
  }
  convertVariance(node, conversion);
  if (isReal) return;
  const takesDeclare = conversion.dialect.typeOnlyField === 'declare';
  if (takesDeclare && !node.declare) conversion.prepend(CLASS_FIELD, node.range[0], 'declare ');
  if (!takesDeclare && node.declare) conversion.remove(CLASS_FIELD, conversion.source.word('declare', node.range[0]));
};

/** A field that annotates a method must go, so the method takes the types that it lacks from it. */
function handOverSignature(type: Node, definition: Node, conversion: Conversion): void {
  if (type.type !== 'FunctionTypeAnnotation' || type.typeParameters) return;
  definition.params.forEach((parameter, index) => {
    const given: Node | undefined = type.params[index];
    if (given && parameter.type === 'Identifier' && !parameter.typeAnnotation && !parameter.optional) {
      const mark = endsUpOptional(given, conversion) && index === definition.params.length - 1 ? '?' : '';
      conversion.append(CLASS_FIELD, parameter.range[1], `${mark}: ${conversion.text(given.typeAnnotation)}`);
    }
  });
  const isWorthSaying = !definition.returnType && !/^(Void|Mixed|Any)TypeAnnotation$/.test(type.returnType.type);
  if (isWorthSaying)
    conversion.append(
      CLASS_FIELD,
      conversion.source.previous(definition.body.range[0]),
      `: ${conversion.text(type.returnType)}`,
    );
}

export const method: Visitor = (node, conversion) => {
  if (node.key.name?.startsWith('@@'))
    return conversion.refuse(node.key, `${node.key.name} is not JavaScript; write [Symbol.${node.key.name.slice(2)}]`);
  const { value } = node;
  if (value.returnType && (node.kind === 'constructor' || node.kind === 'set')) removeReturnType(value, conversion);
  if (node.static && node.kind === 'method') typeStaticMethod(node, conversion);
};

export const objectProperty: Visitor = (node, conversion) => {
  if (node.kind === 'set' && node.value.returnType) removeReturnType(node.value, conversion);
};

export const classDefinition: Visitor = (node, conversion) => {
  if (!node.superClass || !/^(Pure)?Component$/.test(reactExportName(node.superClass, conversion) ?? '')) return;
  const given: Node | null = node.superTypeArguments;
  const field = (name: string): Node | undefined =>
    listIn(node.body).find(
      (member: Node) => keyName(member) === name && member.type === 'PropertyDefinition' && !member.static,
    );
  if (given?.params.length) {
    // Left bare, the field would have the type of its first value rather than that of the state.
    const [state, stateType] = [field('state'), given.params.length > 1 && given.params.at(-1)];
    if (state?.value && !state.typeAnnotation && stateType && stateType.type === 'GenericTypeAnnotation')
      conversion.append(REACT_TYPE, state.key.range[1], `: ${conversion.text(stateType)}`);
    const isReshaped =
      given.params.length === 3 || given.params.some((type: Node) => type.type === 'VoidTypeAnnotation');
    if (isReshaped) conversion.replace(REACT_TYPE, given.range, componentArguments(given.params, conversion));
    return;
  }
  // Before Flow 0.53 a component gave these types as fields.
  const [props, state] = ['props', 'state'].map((name) => field(name)?.typeAnnotation);
  if (!props && !state) return;
  const types = [props, ...(state ? [state] : [])].map((annotation) =>
    annotation ? conversion.render(annotation.typeAnnotation).text : 'object',
  );
  conversion.append(REACT_TYPE, node.superClass.range[1], `<${types.join(', ')}>`);
};
