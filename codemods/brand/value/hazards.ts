import { ts } from 'ts-morph';
import type { RefusalCode } from '../../catalogue/brand.ts';
import type { Context } from '../context.ts';
import { canBeFalsy, canBeNullish, isPrimitive } from '../types.ts';
import type { ValueClass } from './find.ts';
import type { Holders, Reach } from './holders.ts';

interface Kind {
  code: RefusalCode;
  reach: Reach;
  message: string;
  applies?: (checker: ts.TypeChecker, inner: ts.Type) => boolean;
}

/** The ways in which a program can tell an instance from the value inside it. */
const KINDS = {
  compared: { code: 'brand-identity', reach: 'itself', message: 'instances are compared by identity' },
  keyed: { code: 'brand-identity', reach: 'itself', message: 'instances are keys of a collection' },
  tested: {
    code: 'brand-truthiness',
    reach: 'itself',
    message: 'an instance is tested for truth, and its value can be falsy',
    applies: canBeFalsy,
  },
  optional: {
    code: 'brand-truthiness',
    reach: 'itself',
    message: 'an instance may be missing, and so may its value',
    applies: canBeNullish,
  },
  classified: {
    code: 'brand-instanceof',
    reach: 'itself',
    message: '`instanceof` would see the object inside',
    applies: (_, inner) => !isPrimitive(inner),
  },
  flattened: {
    code: 'brand-inspected',
    reach: 'inside',
    message: 'flattening would open the array inside',
    applies: (checker, inner) => checker.isArrayLikeType(inner),
  },
  inspected: {
    code: 'brand-inspected',
    reach: 'itself',
    message: 'the type or the properties of an instance are inspected',
  },
  spread: { code: 'brand-inspected', reach: 'itself', message: 'an instance is spread' },
  coerced: { code: 'brand-serialised', reach: 'inside', message: 'an instance is turned into a string or number' },
  serialised: { code: 'brand-serialised', reach: 'inside', message: 'an instance is serialised or logged' },
  escaped: { code: 'brand-escape', reach: 'inside', message: 'an instance escapes to `any` or `unknown`' },
  arrived: {
    code: 'brand-escape',
    reach: 'inside',
    message: 'a value of type `any` or `unknown` is taken for an instance',
  },
  lent: { code: 'brand-escape', reach: 'inside', message: 'an instance is handed to code outside the project' },
  widened: { code: 'brand-structural', reach: 'itself', message: 'an instance is used as another object type' },
  forged: { code: 'brand-structural', reach: 'itself', message: 'another object is used as an instance' },
} satisfies Record<string, Kind>;

export type HazardKind = keyof typeof KINDS;

/** Collects risky places by type. Which classes they touch is known only once every flow has been seen. */
export class Hazards {
  readonly #places: { kind: Kind; type: ts.Type; node: ts.Node }[] = [];

  add(kind: HazardKind, type: ts.Type, node: ts.Node): void {
    if (!isPrimitive(type)) this.#places.push({ kind: KINDS[kind], type, node });
  }

  refuse(context: Context, holders: Holders): void {
    for (const reach of ['itself', 'inside'] as const) {
      const places = this.#places.filter((place) => place.kind.reach === reach);
      const held: Map<ts.Type, ValueClass[]> = holders.solve(
        places.map((place) => place.type),
        reach,
      );
      for (const { kind, type, node } of places) {
        for (const each of held.get(type) ?? []) {
          if (kind.applies?.(context.program.checker, each.inner) ?? true)
            context.refuse(each.node, kind.code, node, kind.message);
        }
      }
    }
  }
}

const { SyntaxKind } = ts;
const EQUALITY = new Set([
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
]);
const LOGICAL = new Set([
  SyntaxKind.AmpersandAmpersandToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.AmpersandAmpersandEqualsToken,
  SyntaxKind.BarBarEqualsToken,
]);
const COALESCING = new Set([SyntaxKind.QuestionQuestionToken, SyntaxKind.QuestionQuestionEqualsToken]);

/** What the syntax around an expression does with its value. */
export function hazardAround(node: ts.Expression): HazardKind | undefined {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return hazardOfOperand(node, parent);
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return 'tested';
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent))
    return parent.condition === node ? 'tested' : undefined;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.ExclamationToken ? 'tested' : 'coerced';
  if (ts.isSwitchStatement(parent) || ts.isCaseClause(parent)) return 'compared';
  if (ts.isTypeOfExpression(parent) || ts.isForInStatement(parent)) return 'inspected';
  if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) return 'spread';
  if (ts.isTemplateSpan(parent)) return ts.isTaggedTemplateExpression(parent.parent.parent) ? undefined : 'coerced';
  if (ts.isThrowStatement(parent)) return 'escaped';
  return undefined;
}

function hazardOfOperand(
  node: ts.Expression,
  { left, right, operatorToken: { kind } }: ts.BinaryExpression,
): HazardKind | undefined {
  if (EQUALITY.has(kind))
    return /^(?:null|undefined|void 0)$/.test((node === left ? right : left).getText()) ? 'optional' : 'compared';
  if (LOGICAL.has(kind)) return node === left ? 'tested' : undefined;
  if (COALESCING.has(kind)) return node === left ? 'optional' : undefined;
  if (kind === SyntaxKind.InstanceOfKeyword)
    return node === right ? undefined : right.getText() === 'Object' ? 'inspected' : 'classified';
  if (kind === SyntaxKind.InKeyword) return 'inspected';
  return kind === SyntaxKind.EqualsToken || kind === SyntaxKind.CommaToken ? undefined : 'coerced';
}
