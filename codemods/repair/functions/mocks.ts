import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Repair } from '../repair.ts';
import { assertType } from '../support/fixes.ts';
import { isQueryable } from '../support/nodes.ts';
import { plain } from '../support/print.ts';
import { callSignatureOf } from '../support/types.ts';

const MOCKED_FUNCTION = defineRepair('mocked-function', {
  what: 'Says that a function is a mock, where one of the members of a mock is used.',
  why: 'Older releases of Flow let many functions have any member. The mock keeps the signature, so its calls and results are checked.',
  before: 'export const calls = (): number => console.error.mock.calls.length;',
  after:
    'export const calls = (): number => (console.error as jest.MockedFunction<typeof console.error>).mock.calls.length;',
});

export const mockedFunctions: Repair = {
  codes: [Code.NoSuchProperty],
  *fixes({ node, verdict }, context) {
    const access = node.parent;
    if (verdict === 'rejected' || !ts.isPropertyAccessExpression(access) || !/^mock([A-Z]|$)/.test(node.getText()))
      return;
    const { expression: mocked } = access;
    const { checker } = context;
    if (!isQueryable(mocked) || !callSignatureOf(checker.getTypeAtLocation(mocked), context)) return;
    const own = `typeof ${mocked.getText()}`;
    if (checker.resolveName('jest', ts.SymbolFlags.Namespace, node))
      yield assertType(MOCKED_FUNCTION, mocked, plain(`jest.MockedFunction<${own}>`));
    // Flow's definition of Jest has no name for a mock of a given function.
    if (checker.resolveName('jest', ts.SymbolFlags.Value, node))
      yield assertType(MOCKED_FUNCTION, mocked, plain(`${own} & ReturnType<typeof jest.fn>`));
  },
};
