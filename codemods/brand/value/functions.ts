// How the functions that replace a class's members are named and called.
import { ts } from 'ts-morph';
import { freshName } from '../../fresh-name.ts';
import type { Context } from '../context.ts';
import { hoistedName } from '../hoisting.ts';
import { isInside, isStatic, namesIn, plainName } from '../syntax.ts';
import { isSetting, type Calling, type Extra } from './calling.ts';
import { asInherited, declaringClass, lookUp, type ValueClass } from './class.ts';
import { Naming } from './naming.ts';

export class Functions {
  readonly naming: Naming;

  /** `twinned` are the bases that stay classes, and have their functions in an object beside them. */
  constructor(
    readonly context: Context,
    readonly calling: Calling,
    readonly twinned: ReadonlySet<ValueClass>,
  ) {
    this.naming = new Naming(context);
  }

  twinName({ node }: ValueClass): string {
    return this.context.nameFor(node.name!, [`Branded${node.name!.text}`]);
  }

  /** The name of a class's branded type and object. */
  companionAt(of: ValueClass, place: ts.Node): string {
    return this.twinned.has(of)
      ? this.naming.twinAt(of.node, this.twinName(of), place)
      : this.naming.nameAt(of.node, place);
  }

  /** What names a member at `place`. The class stands for its constructor. */
  reference(owner: ValueClass, member: ts.Node, place: ts.Node): string {
    if (this.context.hoisted.has(member) && isInside(place, owner.node)) return hoistedName(this.context, member);
    const object = isStatic(member) ? this.naming.nameAt(owner.node, place) : this.companionAt(owner, place);
    return `${object}.${member === owner.node ? owner.wrap : plainName(member as ts.ClassElement)}`;
  }

  /** The extra as code of `of` has it at `place`: a parameter there, or the thing itself. */
  extraAt(of: ValueClass, extra: Extra, place: ts.Node): string {
    const member = ts.findAncestor(place, ({ parent }) => parent === of.node);
    if (isSetting(extra) || this.calling.extrasOf(member).includes(extra)) return parameterName(of, extra);
    if (extra === 'className') return this.#quotedName(of, place);
    const method = lookUp(of, plainName(extra))!;
    return this.reference(declaringClass(of, method)!, method, place);
  }

  /** What follows the `given` arguments in a call of `callee`. */
  extraArguments(of: ValueClass, callee: ts.Node, given: number, place: ts.Node): string[] {
    const extras = this.calling.extrasOf(callee).map((extra) => this.extraAt(of, extra, place));
    const omitted = extras.length > 0 ? (callee as ts.MethodDeclaration).parameters.length - given : 0;
    return [...Array.from({ length: omitted }, () => 'undefined'), ...extras];
  }

  /** A member's parameter list, with its extras at the end. */
  withExtras(of: ValueClass, member: ts.Node, parameters: string): string {
    const extras = this.calling.extrasOf(member).map((extra) => {
      const name = parameterName(of, extra);
      if (extra === 'className')
        return ts.isConstructorDeclaration(member) ? `${name} = ${this.#quotedName(of, member)}` : `${name}: string`;
      if (isSetting(extra)) return `${name}: ${extra.type?.getText()}`;
      const type = `(${extra.parameters.map((each) => each.getText()).join(', ')}) => ${extra.type?.getText() ?? 'void'}`;
      return `${name}: ${asInherited(of, declaringClass(of, extra)!, type)}`;
    });
    if (extras.length === 0) return parameters;
    return [parameters.replace(/,?\s*$/, ''), ...extras].filter(Boolean).join(', ');
  }

  #quotedName({ node }: ValueClass, place: ts.Node): string {
    const { quote } = this.context.rewriter(place).style;
    return quote + node.name!.text + quote;
  }
}

function parameterName({ node }: ValueClass, extra: Extra): string {
  if (isSetting(extra)) return plainName(extra);
  const taken = namesIn(node);
  return freshName(extra === 'className' ? extra : plainName(extra), (name) => taken.has(name));
}
