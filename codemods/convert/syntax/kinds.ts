const words = (text: string): string[] => text.trim().split(/\s+/);

export const JAVASCRIPT_KINDS: ReadonlySet<string> = new Set(
  words(`
  ArrowFunctionExpression BlockStatement CallExpression ClassDeclaration ClassExpression ExportNamedDeclaration
  FunctionDeclaration FunctionExpression ImportDeclaration JSXText MethodDefinition Program Property
  PropertyDefinition ArrayExpression ArrayPattern AssignmentExpression AssignmentPattern AwaitExpression
  BinaryExpression BreakStatement CatchClause ChainExpression ClassBody ConditionalExpression ContinueStatement
  DebuggerStatement Decorator DoWhileStatement EmptyStatement ExportAllDeclaration ExportDefaultDeclaration
  ExportNamespaceSpecifier ExportSpecifier ExpressionStatement ForInStatement ForOfStatement ForStatement Identifier
  IfStatement ImportAttribute ImportDefaultSpecifier ImportExpression ImportNamespaceSpecifier ImportSpecifier
  InterpreterDirective JSXAttribute JSXClosingElement JSXClosingFragment JSXElement JSXEmptyExpression
  JSXExpressionContainer JSXFragment JSXIdentifier JSXMemberExpression JSXNamespacedName JSXOpeningElement
  JSXOpeningFragment JSXSpreadAttribute JSXSpreadChild LabeledStatement Literal LogicalExpression MemberExpression
  MetaProperty NewExpression ObjectExpression ObjectPattern OptionalCallExpression OptionalMemberExpression
  PrivateIdentifier RestElement ReturnStatement SequenceExpression SpreadElement StaticBlock Super SwitchCase
  SwitchStatement TaggedTemplateExpression TemplateElement TemplateLiteral ThisExpression ThrowStatement
  TryStatement UnaryExpression UpdateExpression VariableDeclaration VariableDeclarator WhileStatement WithStatement
  YieldExpression`),
);

const SAME_IN_TYPESCRIPT = words(`
  AbstractMethodDefinition AbstractPropertyDefinition AnyTypeAnnotation ArrayTypeAnnotation AsConstExpression
  BigIntLiteralTypeAnnotation BigIntTypeAnnotation BooleanLiteralTypeAnnotation ConditionalTypeAnnotation
  DeclareMethodDefinition ExportAssignment ExternalModuleReference ImportEqualsDeclaration ImportType
  IndexedAccessType InferTypeAnnotation InterfaceDeclaration IntersectionTypeAnnotation KeyofTypeAnnotation
  NamespaceExportDeclaration NeverTypeAnnotation NonNullExpression NullLiteralTypeAnnotation
  NumberLiteralTypeAnnotation NumberTypeAnnotation ObjectTypeCallProperty ObjectTypePrivateField
  QualifiedTypeIdentifier QualifiedTypeofIdentifier SatisfiesExpression StringLiteralTypeAnnotation
  StringTypeAnnotation SymbolTypeAnnotation TemplateLiteralTypeAnnotation ThisTypeAnnotation TupleTypeElement
  TupleTypeLabeledElement TupleTypeSpreadElement TypeAlias UndefinedTypeAnnotation UnionTypeAnnotation
  UnknownTypeAnnotation`);

const CONVERTED_WITH_PARENT = words(`
  ComponentParameter ComponentTypeParameter DeclaredPredicate EnumBigIntMember EnumBody EnumBooleanMember
  EnumDefaultedMember EnumNumberMember EnumStringMember FunctionTypeParam InferredPredicate MatchArrayPattern
  MatchAsPattern MatchBindingPattern MatchExpressionCase MatchIdentifierPattern MatchInstanceObjectPattern
  MatchInstancePattern MatchLiteralPattern MatchMemberPattern MatchObjectPattern MatchObjectPatternProperty
  MatchOrPattern MatchRestPattern MatchStatementCase MatchUnaryPattern MatchWildcardPattern ObjectTypeSpreadProperty
  RecordDeclarationBody RecordDeclarationImplements RecordDeclarationProperty RecordDeclarationStaticProperty
  RecordExpressionProperties Variance`);

/** Kinds that pass unchanged unless a visitor says otherwise. */
export const NEEDS_NO_EDIT: ReadonlySet<string> = new Set([
  ...JAVASCRIPT_KINDS,
  ...SAME_IN_TYPESCRIPT,
  ...CONVERTED_WITH_PARENT,
]);

/** Syntax that has no run-time meaning until it is compiled. */
export const LOWERED_KINDS: ReadonlySet<string> = new Set(
  words(
    'EnumDeclaration ComponentDeclaration HookDeclaration MatchExpression MatchStatement RecordDeclaration RecordExpression',
  ),
);
