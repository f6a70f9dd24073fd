import type { Visitor } from './conversion.ts';
import { componentDeclaration, componentType, hookKeyword } from './lowering/components.ts';
import { enumDeclaration } from './lowering/enums.ts';
import { match } from './lowering/match.ts';
import { recordDeclaration, recordExpression } from './lowering/records.ts';
import { hoistDeclarations } from './modules/block-declarations.ts';
import { typeExports } from './modules/commonjs.ts';
import {
  declarationKeywords,
  declareClass,
  declareFunction,
  declareInterface,
  declareModule,
  emptyStatement,
} from './modules/declarations.ts';
import { declareExport, declareModuleExports } from './modules/declared-exports.ts';
import { exportDeclaration, importDeclaration } from './modules/imports.ts';
import { opaqueType } from './modules/opaque.ts';
import { propsInterface } from './types/codegen.ts';
import { functionType } from './types/function-type.ts';
import { typeArgumentList, typeParameter, typeParameterList } from './types/generics.ts';
import { indexer } from './types/indexer.ts';
import { keywordType, voidType } from './types/keywords.ts';
import { maybeType } from './types/maybe.ts';
import { convertVariance, internalSlot, objectTypeProperty } from './types/members.ts';
import { interfaceType, objectType } from './types/object-type.ts';
import { optionalIndexedAccess, tupleType, typeofType, typeOperator, typePredicate } from './types/operators.ts';
import { thisType, typeReference } from './types/reference.ts';
import { call, jsxText } from './values/calls.ts';
import { cast } from './values/casts.ts';
import { classDefinition, classField, method, objectProperty } from './values/classes.ts';
import { functionDefinition, typeAnnotation } from './values/functions.ts';
import { joinOverloads } from './values/overloads.ts';

const inTurn =
  (...visitors: Visitor[]): Visitor =>
  (node, conversion) =>
    visitors.forEach((visitor) => visitor(node, conversion));

export const VISITORS: Record<string, Visitor> = {
  MixedTypeAnnotation: keywordType('unknown'),
  EmptyTypeAnnotation: keywordType('never'),
  ExistsTypeAnnotation: keywordType('any'),
  BooleanTypeAnnotation: keywordType('boolean'),
  VoidTypeAnnotation: voidType,
  NullableTypeAnnotation: maybeType,
  FunctionTypeAnnotation: functionType,
  HookTypeAnnotation: functionType,
  ConstructorTypeAnnotation: functionType,
  ObjectTypeAnnotation: objectType,
  ObjectTypeProperty: objectTypeProperty,
  ObjectTypeIndexer: indexer,
  ObjectTypeInternalSlot: internalSlot,
  ObjectTypeMappedTypeProperty: convertVariance,
  InterfaceTypeAnnotation: interfaceType,
  TupleTypeAnnotation: tupleType,
  TypeofTypeAnnotation: typeofType,
  TypeOperator: typeOperator,
  TypePredicate: typePredicate,
  OptionalIndexedAccessType: optionalIndexedAccess,
  ThisTypeAnnotation: thisType,
  GenericTypeAnnotation: typeReference,
  InterfaceExtends: typeReference,
  ClassImplements: typeReference,
  TypeParameter: typeParameter,
  TypeParameterDeclaration: typeParameterList,
  TypeParameterInstantiation: typeArgumentList,
  TypeAnnotation: typeAnnotation,

  TypeCastExpression: cast,
  AsExpression: cast,
  CallExpression: call,
  JSXText: jsxText,
  Property: objectProperty,
  FunctionDeclaration: functionDefinition,
  FunctionExpression: functionDefinition,
  ArrowFunctionExpression: functionDefinition,
  ClassDeclaration: classDefinition,
  ClassExpression: classDefinition,
  PropertyDefinition: classField,
  MethodDefinition: method,
  BlockStatement: joinOverloads,
  Program: inTurn(joinOverloads, hoistDeclarations, typeExports),
  EmptyStatement: emptyStatement,

  ImportDeclaration: importDeclaration,
  ExportNamedDeclaration: exportDeclaration,
  OpaqueType: opaqueType,
  DeclareOpaqueType: opaqueType,
  TypeAlias: propsInterface,
  DeclareTypeAlias: declarationKeywords,
  InterfaceDeclaration: declareInterface,
  DeclareInterface: inTurn(declarationKeywords, declareInterface),
  DeclareVariable: declarationKeywords,
  DeclareNamespace: declarationKeywords,
  DeclareFunction: declareFunction,
  DeclareClass: declareClass,
  DeclareModule: declareModule,
  DeclareModuleExports: declareModuleExports,
  DeclareExportDeclaration: declareExport,
  DeclareExportAllDeclaration: declareExport,

  EnumDeclaration: enumDeclaration,
  DeclareEnum: enumDeclaration,
  ComponentDeclaration: componentDeclaration,
  DeclareComponent: componentDeclaration,
  ComponentTypeAnnotation: componentType,
  HookDeclaration: inTurn(hookKeyword, functionDefinition),
  DeclareHook: inTurn(hookKeyword, declarationKeywords),
  MatchExpression: match,
  MatchStatement: match,
  RecordDeclaration: recordDeclaration,
  RecordExpression: recordExpression,
};
