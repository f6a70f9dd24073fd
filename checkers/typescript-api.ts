// The one door to TypeScript 7's unstable API, so that an upgrade touches this folder only.
export * from 'typescript/unstable/ast';
export { NodeBuilderFlags, SignatureKind, SymbolFlags, TypeFlags } from 'typescript/unstable/sync';
export type { Checker, InterfaceType, Signature, Symbol, Type } from 'typescript/unstable/sync';
