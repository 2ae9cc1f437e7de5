/**
 * The syntax tree. Names and structure follow ESTree, except where another shape spares every tier the same work:
 * property names are strings, each kind of member access has its own node, functions know their names, class fields
 * are gathered into functions, and `import` and `export` declarations become tables. Parentheses leave no node.
 *
 * Depth is bounded (see `MAX_NESTING_DEPTH`), with two exceptions that code must walk with a loop: the `left` spine of
 * binary and logical expressions, and the `alternate` spine of `if` statements.
 */
import type { Activation, Binding, Reference, Scope } from "./scope.ts";
import type { SkimmedFunction } from "./skimmer/skimmed.ts";
import type { Source } from "./source.ts";

/** `start` and `end` are offsets into the source text. */
interface Node<Type extends string> {
  readonly type: Type;
  start: number;
  end: number;
}

// Programs

interface ProgramParts {
  readonly source: Source;
  readonly body: Statement[];
  readonly isStrict: boolean;
  /** It has a top-level `await`, `for await` or `await using`. */
  readonly isAsync: boolean;
  scope: Scope;
  activation: Activation;
}

/**
 * What a script or sloppy eval code declares outside itself. Each function of `scope.functions` is stored through its
 * `id`. For eval code inside a function, the lists leave out names for which `variableScope` has a binding.
 */
export interface OuterDeclarations {
  /** The names of `var` declarations that are not also in `functionNames`. */
  readonly varNames: string[];
  readonly functionNames: string[];
  /** Block functions to be copied to a `var`, unless a global lexical declaration has the name. In no other list. */
  readonly annexBNames: string[];
  /** Scripts only. */
  readonly letNames: string[];
  readonly constNames: string[];
}

export interface Script extends Node<"Script">, ProgramParts {
  readonly declarations: OuterDeclarations;
}

export interface EvalCode extends Node<"EvalCode">, ProgramParts {
  /** Empty in strict code. */
  readonly declarations: OuterDeclarations;
  /** The scope whose `dynamicObject` receives the declarations. Null if they are globals, and in strict code. */
  variableScope: Scope | null;
}

/**
 * Its body holds only ordinary statements. `export default` declares `*default*`, if it has no name of its own.
 * Every imported or exported binding has a slot.
 */
export interface Module extends Node<"Module">, ProgramParts {
  /** In source order, without duplicates. Entries refer to these very objects. */
  readonly requests: ModuleRequest[];
  readonly imports: ImportEntry[];
  readonly localExports: LocalExportEntry[];
  /** Includes the export of an imported name or namespace. */
  readonly indirectExports: IndirectExportEntry[];
  readonly starExports: ModuleRequest[];
}

export type Program = Script | EvalCode | Module;

export interface ImportAttribute {
  readonly key: string;
  readonly value: string;
}

export interface ModuleRequest {
  readonly specifier: string;
  /** Sorted by key. */
  readonly attributes: ImportAttribute[];
  readonly start: number;
}

export interface ImportEntry {
  readonly request: ModuleRequest;
  /** Null for the namespace object. */
  readonly importName: string | null;
  readonly local: Identifier;
}

export interface LocalExportEntry {
  readonly exportName: string;
  readonly local: Identifier;
}

export interface IndirectExportEntry {
  readonly exportName: string;
  readonly request: ModuleRequest;
  /** Null for the namespace object. */
  readonly importName: string | null;
  readonly start: number;
}

// Functions and classes

export const enum FunctionKind {
  Normal,
  Arrow,
  Method,
  Getter,
  Setter,
  BaseConstructor,
  DerivedConstructor,
  /** The fields of a class, or one static block. It is called like a method. */
  ClassInitializer,
}

interface Named {
  /** Its `name` property: its own name, or the one that its place gives it. Includes a `get ` or `set ` prefix. */
  name: string;
  /** It is the value of a property, a method or a field with a computed key, and takes its name from that key. */
  isNamedAtRunTime: boolean;
}

/** `start` and `end` are the range that `toString` gives: the whole method, or for a constructor the whole class. */
interface FunctionParts extends Named {
  readonly source: Source;
  readonly kind: FunctionKind;
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
  readonly isStrict: boolean;
  /** The class has no constructor, so this one is empty. If derived, it must pass its arguments to the parent. */
  readonly isDefaultConstructor: boolean;
  /** Sloppy code may repeat a simple parameter. The last one wins. */
  params: PatternElement[];
  readonly hasSimpleParameters: boolean;
  /** Its `length` property. */
  readonly expectedArgumentCount: number;
  /** The expression body of an arrow function is a `return` statement. A tier may let go of it on the first call. */
  body: Statement[];
  /** Until `completeFunction` has run, `params` and `body` may be empty, and the last three are placeholders. */
  skipped: SkimmedFunction | null;
  scope: Scope;
  /** Only if the parameters contain expressions. Its `Var`s start with the value of their namesake in `scope`. */
  bodyScope: Scope | null;
  activation: Activation;
}

export interface FunctionDeclaration extends Node<"FunctionDeclaration">, FunctionParts {
  /** Where entering the scope stores the function. */
  readonly id: Identifier;
  /** Annex B: the `var` to which evaluating this statement copies the value of `id`. */
  annexBTarget: Reference | null;
}

export interface FunctionExpression extends Node<"FunctionExpression" | "ArrowFunctionExpression">, FunctionParts {
  /** Never resolved: see `Activation.nameBinding`. */
  readonly id: Identifier | null;
  annexBTarget: null;
}

export type FunctionNode = FunctionDeclaration | FunctionExpression;

/** All of a class is strict code, even its heritage and computed keys, which run in the frame of the code around it. */
interface ClassParts extends Named {
  /** Entered before `superClass` is evaluated. */
  scope: Scope | null;
  /** The inner name, to initialize after `elements` and before `staticInitializer`. Null if nothing uses it. */
  innerBinding: Binding | null;
  /** Each must be initialized with a new private name, after `superClass` and before `elements`. */
  readonly privateNames: Binding[];
  readonly superClass: Expression | null;
  readonly constructorFunction: FunctionExpression;
  readonly elements: ClassElement[];
  /** Its body is `FieldDefinition`s. */
  readonly instanceInitializer: FunctionExpression | null;
  /** Its body is `FieldDefinition`s and `StaticBlock`s. */
  readonly staticInitializer: FunctionExpression | null;
}

export interface ClassDeclaration extends Node<"ClassDeclaration">, ClassParts {
  /** The outer binding. */
  readonly id: Identifier;
}

export interface ClassExpression extends Node<"ClassExpression">, ClassParts {
  /** Never resolved: see `innerBinding`. */
  readonly id: Identifier | null;
}

export type ClassNode = ClassDeclaration | ClassExpression;
export type ClassElement = MethodDefinition | ComputedFieldKey;

/** A string if it is not computed. A number is in its canonical form, such as "1e+21". */
export type PropertyName = string | Expression;

export interface MethodDefinition extends Node<"MethodDefinition"> {
  readonly kind: "method" | "get" | "set";
  readonly isStatic: boolean;
  readonly key: PropertyName | PrivateIdentifier;
  readonly value: FunctionExpression;
}

/** Evaluates `key`, converts it to a property key, and initializes the hidden binding `target` with it. */
export interface ComputedFieldKey extends Node<"ComputedFieldKey"> {
  readonly key: Expression;
  readonly target: Identifier;
}

/** Defines a field on `thisValue`. An `Identifier` key reads what a `ComputedFieldKey` stored. */
export interface FieldDefinition extends Node<"FieldDefinition"> {
  readonly thisValue: ThisExpression;
  readonly key: string | PrivateIdentifier | Identifier;
  readonly value: Expression | null;
}

/** Calls `body`, whose home object is the class, on `thisValue`. */
export interface StaticBlock extends Node<"StaticBlock"> {
  readonly thisValue: ThisExpression;
  readonly body: FunctionExpression;
}

// Statements. A `scope` is null if it would declare nothing.

export type Statement =
  | BlockStatement
  | BreakStatement
  | ClassDeclaration
  | ContinueStatement
  | DebuggerStatement
  | DoWhileStatement
  | EmptyStatement
  | ExpressionStatement
  | FieldDefinition
  | ForInStatement
  | ForOfStatement
  | ForStatement
  | FunctionDeclaration
  | IfStatement
  | LabeledStatement
  | ReturnStatement
  | StaticBlock
  | SwitchStatement
  | ThrowStatement
  | TryStatement
  | VariableDeclaration
  | WhileStatement
  | WithStatement;

export type EmptyStatement = Node<"EmptyStatement">;
export type DebuggerStatement = Node<"DebuggerStatement">;

export interface ExpressionStatement extends Node<"ExpressionStatement"> {
  readonly expression: Expression;
}

export interface BlockStatement extends Node<"BlockStatement"> {
  readonly body: Statement[];
  scope: Scope | null;
}

export type DeclarationKind = "var" | "let" | "const" | "using" | "await using";

/** A `var` assigns to its names. The other kinds initialize them, and at the top of a script those are globals. */
export interface VariableDeclaration extends Node<"VariableDeclaration"> {
  readonly kind: DeclarationKind;
  readonly declarations: VariableDeclarator[];
}

export interface VariableDeclarator extends Node<"VariableDeclarator"> {
  readonly id: BindingTarget;
  readonly init: Expression | null;
}

export interface IfStatement extends Node<"IfStatement"> {
  readonly test: Expression;
  readonly consequent: Statement;
  alternate: Statement | null;
}

export interface LabeledStatement extends Node<"LabeledStatement"> {
  readonly label: string;
  readonly body: Statement;
}

export interface BreakStatement extends Node<"BreakStatement"> {
  readonly label: string | null;
}

export interface ContinueStatement extends Node<"ContinueStatement"> {
  readonly label: string | null;
}

export interface ReturnStatement extends Node<"ReturnStatement"> {
  readonly argument: Expression | null;
}

export interface ThrowStatement extends Node<"ThrowStatement"> {
  readonly argument: Expression;
}

export interface WithStatement extends Node<"WithStatement"> {
  readonly object: Expression;
  readonly body: Statement;
  scope: Scope;
}

export interface SwitchStatement extends Node<"SwitchStatement"> {
  readonly discriminant: Expression;
  readonly cases: SwitchCase[];
  scope: Scope | null;
}

export interface SwitchCase extends Node<"SwitchCase"> {
  readonly test: Expression | null;
  readonly consequent: Statement[];
}

export interface TryStatement extends Node<"TryStatement"> {
  readonly block: BlockStatement;
  readonly handler: CatchClause | null;
  readonly finalizer: BlockStatement | null;
}

export interface CatchClause extends Node<"CatchClause"> {
  readonly param: BindingTarget | null;
  readonly body: BlockStatement;
  scope: Scope | null;
}

export interface WhileStatement extends Node<"WhileStatement"> {
  readonly test: Expression;
  readonly body: Statement;
}

export interface DoWhileStatement extends Node<"DoWhileStatement"> {
  readonly body: Statement;
  readonly test: Expression;
}

export interface ForStatement extends Node<"ForStatement"> {
  readonly init: VariableDeclaration | Expression | null;
  readonly test: Expression | null;
  readonly update: Expression | null;
  readonly body: Statement;
  /** If `init` is a `let`, each iteration gets a copy of the environment. */
  scope: Scope | null;
}

interface ForEachParts {
  /** Only `for (var x = 0 in y)`, of Annex B, has an initializer. */
  readonly left: VariableDeclaration | AssignmentTarget;
  readonly right: Expression;
  readonly body: Statement;
  readonly isAwait: boolean;
  /** Surrounds `right` alone, and holds the names of `left`, never initialized. Null unless `right` may see them. */
  rightScope: Scope | null;
  /** Entered anew for each iteration. */
  scope: Scope | null;
}

export interface ForInStatement extends Node<"ForInStatement">, ForEachParts {}
export interface ForOfStatement extends Node<"ForOfStatement">, ForEachParts {}

// Patterns

export type BindingTarget = Identifier | ArrayPattern | ObjectPattern;

/** Sloppy code may assign to a call (Annex B): the call is made, and then a ReferenceError is thrown. */
export type SimpleTarget = Identifier | MemberAccess | CallExpression;
export type AssignmentTarget = SimpleTarget | ArrayPattern | ObjectPattern;
export type PatternElement = AssignmentTarget | AssignmentPattern | RestElement;

export interface ArrayPattern extends Node<"ArrayPattern"> {
  readonly elements: (PatternElement | null)[];
}

export interface ObjectPattern extends Node<"ObjectPattern"> {
  readonly properties: (PatternProperty | RestElement)[];
}

export interface PatternProperty extends Node<"PatternProperty"> {
  readonly key: PropertyName;
  readonly value: AssignmentTarget | AssignmentPattern;
}

/** A target with a default value. */
export interface AssignmentPattern extends Node<"AssignmentPattern"> {
  readonly left: AssignmentTarget;
  readonly right: Expression;
}

export interface RestElement extends Node<"RestElement"> {
  readonly argument: AssignmentTarget;
}

// Expressions

export type Expression =
  | ArrayExpression
  | AssignmentExpression
  | AwaitExpression
  | BinaryExpression
  | CallExpression
  | ChainExpression
  | ClassExpression
  | ConditionalExpression
  | FunctionExpression
  | Identifier
  | ImportExpression
  | ImportMeta
  | Literal
  | LogicalExpression
  | MemberAccess
  | NewExpression
  | NewTarget
  | ObjectExpression
  | PrivateInExpression
  | RegExpLiteral
  | SequenceExpression
  | SuperCall
  | TaggedTemplateExpression
  | TemplateLiteral
  | ThisExpression
  | UnaryExpression
  | UpdateExpression
  | YieldExpression;

export interface Identifier extends Node<"Identifier">, Reference {}

/** Its name includes the `#`. */
export interface PrivateIdentifier extends Node<"PrivateIdentifier">, Reference {}

/** With no binding it is the global `this`. At the top of a module, `isUndefined` is set instead. */
export interface ThisExpression extends Node<"ThisExpression">, Reference {
  isUndefined: boolean;
}

export interface NewTarget extends Node<"NewTarget">, Reference {}
export type ImportMeta = Node<"ImportMeta">;

export interface Literal extends Node<"Literal"> {
  readonly value: string | number | bigint | boolean | null;
}

export interface RegExpLiteral extends Node<"RegExpLiteral"> {
  readonly pattern: string;
  readonly flags: string;
}

export interface TemplateLiteral extends Node<"TemplateLiteral"> {
  /** One more than there are expressions. */
  readonly strings: string[];
  readonly expressions: Expression[];
}

export interface TaggedTemplateExpression extends Node<"TaggedTemplateExpression"> {
  readonly tag: Expression;
  /** Undefined where an escape is invalid. */
  readonly cooked: (string | undefined)[];
  readonly raw: string[];
  readonly expressions: Expression[];
}

export interface SpreadElement extends Node<"SpreadElement"> {
  readonly argument: Expression;
}

export type Argument = Expression | SpreadElement;

export interface ArrayExpression extends Node<"ArrayExpression"> {
  readonly elements: (Argument | null)[];
}

export interface ObjectExpression extends Node<"ObjectExpression"> {
  readonly properties: (Property | SpreadElement)[];
}

export interface Property extends Node<"Property"> {
  /** "prototype" is `__proto__: value`. The value of a method or an accessor is a `FunctionExpression`. */
  readonly kind: "init" | "method" | "get" | "set" | "prototype";
  readonly key: PropertyName;
  readonly value: Expression;
}

export type MemberAccess =
  MemberExpression | ComputedMemberExpression | PrivateMemberExpression | SuperMemberExpression;

/** `object.property`. The name starts at `end - property.length`, unless it has escapes. */
export interface MemberExpression extends Node<"MemberExpression"> {
  readonly object: Expression;
  readonly property: string;
  readonly optional: boolean;
}

export interface ComputedMemberExpression extends Node<"ComputedMemberExpression"> {
  readonly object: Expression;
  readonly property: Expression;
  readonly optional: boolean;
}

export interface PrivateMemberExpression extends Node<"PrivateMemberExpression"> {
  readonly object: Expression;
  readonly property: PrivateIdentifier;
  readonly optional: boolean;
}

export interface SuperMemberExpression extends Node<"SuperMemberExpression"> {
  readonly property: PropertyName;
  readonly thisValue: ThisExpression;
  readonly callee: Reference;
}

export interface SuperCall extends Node<"SuperCall"> {
  readonly arguments: Argument[];
  /** The binding to initialize. It is an error if it already has a value. */
  readonly thisValue: ThisExpression;
  readonly callee: Reference;
  readonly newTarget: Reference;
}

/** The extent of what an `optional` link skips. */
export interface ChainExpression extends Node<"ChainExpression"> {
  readonly expression: Expression;
}

export interface CallExpression extends Node<"CallExpression"> {
  readonly callee: Expression;
  readonly arguments: Argument[];
  readonly optional: boolean;
  /** The scope of the call, if it may be a direct eval. */
  evalScope: Scope | null;
}

export interface NewExpression extends Node<"NewExpression"> {
  readonly callee: Expression;
  readonly arguments: Argument[];
}

export interface ImportExpression extends Node<"ImportExpression"> {
  readonly source: Expression;
  readonly options: Expression | null;
}

export type UnaryOperator = "+" | "-" | "!" | "~" | "typeof" | "void" | "delete";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "**" | "<<" | ">>" | ">>>" | "&" | "|" | "^";
export type RelationalOperator = "==" | "!=" | "===" | "!==" | "<" | "<=" | ">" | ">=" | "in" | "instanceof";
export type BinaryOperator = ArithmeticOperator | RelationalOperator;
export type LogicalOperator = "&&" | "||" | "??";

export interface UnaryExpression extends Node<"UnaryExpression"> {
  readonly operator: UnaryOperator;
  readonly argument: Expression;
}

export interface UpdateExpression extends Node<"UpdateExpression"> {
  readonly operator: "++" | "--";
  readonly prefix: boolean;
  readonly argument: SimpleTarget;
}

export interface BinaryExpression extends Node<"BinaryExpression"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface LogicalExpression extends Node<"LogicalExpression"> {
  readonly operator: LogicalOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `#name in right` */
export interface PrivateInExpression extends Node<"PrivateInExpression"> {
  readonly left: PrivateIdentifier;
  readonly right: Expression;
}

export interface AssignmentExpression extends Node<"AssignmentExpression"> {
  /** "=", or the operator before the `=` of a compound assignment: "+" for `+=`. Only "=" allows a pattern. */
  readonly operator: "=" | ArithmeticOperator | LogicalOperator;
  readonly left: AssignmentTarget;
  readonly right: Expression;
}

export interface ConditionalExpression extends Node<"ConditionalExpression"> {
  readonly test: Expression;
  readonly consequent: Expression;
  readonly alternate: Expression;
}

export interface SequenceExpression extends Node<"SequenceExpression"> {
  readonly expressions: Expression[];
}

export interface YieldExpression extends Node<"YieldExpression"> {
  readonly argument: Expression | null;
  readonly delegate: boolean;
}

export interface AwaitExpression extends Node<"AwaitExpression"> {
  readonly argument: Expression;
}
