/** Source text in, a tree with resolved names out. Every `parse` function here throws `ParseError`. */
import { Analyzer, thisScopeOf } from "./analysis/analyzer.ts";
import type { EvalCode, FunctionNode, Module, Program, Script, Statement } from "./ast.ts";
import { Token } from "./lexer/tokens.ts";
import { ParseError } from "./parse-error.ts";
import { FunctionContext } from "./parser/context.ts";
import { parseFunctionExpression, parseSkippedFunction, parseTextAsFunction } from "./parser/functions.ts";
import { ModuleParser } from "./parser/modules.ts";
import { type ParseOptions, Parser } from "./parser/parser.ts";
import { parseDirectives, parseStatementList, rejectUsing } from "./parser/statements.ts";
import { type Scope, UNANALYZED } from "./scope.ts";
import { Source } from "./source.ts";

export { ParseError } from "./parse-error.ts";
export { MAX_NESTING_DEPTH, type ParseOptions } from "./parser/parser.ts";
export { Source } from "./source.ts";

/** Where a direct eval is called. */
export interface EvalCaller {
  readonly scope: Scope;
  readonly isStrict: boolean;
}

export type DynamicFunctionKind = "normal" | "generator" | "async" | "asyncGenerator";

const FUNCTION_KEYWORDS: Record<DynamicFunctionKind, string> = {
  normal: "function",
  generator: "function*",
  async: "async function",
  asyncGenerator: "async function*",
};

export function parseScript(source: Source, options: ParseOptions = {}): Script {
  const context = topLevelContext(null, options.allowsTopLevelAwait === true);
  const parser = new Parser(source, false, false, context, options);
  return run(parser, null, () => ({ type: "Script", ...describeCode(parser, parseTopLevel(parser)) }));
}

export function parseModule(source: Source, options: ParseOptions = {}): Module {
  const parser = new Parser(source, true, true, topLevelContext(null, true), options);
  return run(parser, null, () => new ModuleParser(parser).parse());
}

/** `caller` is null for an indirect eval. */
export function parseEval(source: Source, caller: EvalCaller | null, options: ParseOptions = {}): EvalCode {
  const scope = caller?.scope ?? null;
  const parser = new Parser(source, false, caller?.isStrict === true, topLevelContext(scope, false), options);
  return run(parser, scope, () => ({
    type: "EvalCode",
    ...describeCode(parser, parseTopLevel(parser)),
    variableScope: null,
  }));
}

/**
 * A script whose completion value is the function, which is named "anonymous" but has no binding of that name.
 * https://tc39.es/ecma262/#sec-createdynamicfunction
 */
export function parseDynamicFunction(
  kind: DynamicFunctionKind,
  parameters: string,
  body: string,
  options: ParseOptions = {},
): Script {
  const head = `${FUNCTION_KEYWORDS[kind]} anonymous(${parameters}\n) {`;
  // The parameters must be whole by themselves: they may not open a comment that the body closes.
  parseLoneFunction(`${head}}`, options);
  return parseLoneFunction(`${head}\n${body}\n}`, options);
}

/** A script whose completion value is a nameless function. The whole of `source` is its body, as in CommonJS. */
export function parseBareFunction(source: Source, parameters: readonly string[], options: ParseOptions = {}): Script {
  const parser = new Parser(source, false, false, topLevelContext(null, false), options);
  return run(parser, null, () => {
    const expression = parseTextAsFunction(parser, parameters);
    const statement: Statement = { type: "ExpressionStatement", start: 0, end: expression.end, expression };
    return { type: "Script", ...describeCode(parser, [statement]) };
  });
}

/** Call before looking into a function that was parsed with `skipsBodies`. If it is interrupted, call it again. */
export function completeFunction(node: FunctionNode): void {
  const { skipped } = node;
  if (skipped === null) return;
  parseSkippedFunction(node, skipped);
  new Analyzer(node, skipped.outerScope, () => skipped.text.parser.onProgress?.(0)).analyze();
  node.skipped = null;
}

function parseLoneFunction(text: string, options: ParseOptions): Script {
  const parser = new Parser(new Source("<anonymous>", text), false, false, topLevelContext(null, false), options);
  return run(parser, null, () => {
    const expression = { ...parseFunctionExpression(parser), id: null };
    const statement: Statement = { type: "ExpressionStatement", start: 0, end: text.length, expression };
    return { type: "Script", ...describeCode(parser, [statement]) };
  });
}

function topLevelContext(callerScope: Scope | null, isAsync: boolean): FunctionContext {
  const thisKind = callerScope === null ? null : (thisScopeOf(callerScope).activation.node?.kind ?? null);
  const context = new FunctionContext(thisKind, isAsync, false);
  context.allowsReturn = false;
  return context;
}

function parseTopLevel(parser: Parser): Statement[] {
  const body: Statement[] = [];
  parseDirectives(parser, body);
  parseStatementList(parser, body);
  rejectUsing(parser, body, "at the top level of a script");
  return body;
}

function describeCode(parser: Parser, body: Statement[]): Omit<Script, "type"> {
  return {
    start: 0,
    end: parser.text.length,
    source: parser.source,
    body,
    isStrict: parser.isStrict,
    isAsync: parser.context.usesAwait,
    scope: UNANALYZED,
    activation: UNANALYZED.activation,
    declarations: { varNames: [], functionNames: [], annexBNames: [], letNames: [], constNames: [] },
  };
}

function run<Result extends Program>(parser: Parser, callerScope: Scope | null, parse: () => Result): Result {
  try {
    parser.next();
    const program = parse();
    if (!parser.is(Token.End)) parser.unexpected();
    parser.finishReading();
    new Analyzer(program, callerScope, () => parser.onProgress?.(0)).analyze();
    return program;
  } catch (error) {
    // Code within the nesting limit can still exhaust the host's stack, if little of it was left to begin with.
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    throw new ParseError("Code is nested too deeply for the stack that is left", parser.source, parser.start);
  }
}
