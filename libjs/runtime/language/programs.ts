/** From source text to a running script or eval. */
import type { EvalCode, Script } from "../../syntax/ast.ts";
import { type ParseOptions, parseEval, parseScript } from "../../syntax/index.ts";
import { ParseError } from "../../syntax/parse-error.ts";
import type { Scope } from "../../syntax/scope.ts";
import { Source } from "../../syntax/source.ts";
import { ThrowCompletion } from "../completion.ts";
import { chargeFuel, chargeMemory, currentRealm, noteWork } from "../machine.ts";
import type { ErrorObject } from "../objects/error.ts";
import type { Value } from "../value.ts";
import type { Origin } from "./code.ts";
import { EvalVariables } from "./dynamic-scope.ts";
import { type Environment, environmentDistance, outerEnvironment } from "./environment.ts";

/** Roughly what parsing one character costs, in time and in tree. */
const FUEL_PER_CHARACTER = 0.25;
const BYTES_PER_CHARACTER = 10;
/** Paid for the whole text at the start, because the lexer cannot stop inside one token. */
const BYTES_IN_ADVANCE = 6;
/** The analysis reports no characters, and about this much work between two reports. */
const WORK_PER_REPORT = 1024;

const parseErrors = new WeakMap<object, ParseError>();

/** If `error` is the SyntaxError of a failed parse, where it failed. */
export function parseErrorOf(error: Value): ParseError | undefined {
  return typeof error === "object" && error !== null ? parseErrors.get(error) : undefined;
}

/** Runs a parser at the guest's expense, and turns its failure into a guest SyntaxError. */
export function parseAsGuest<Tree>(parse: (options: ParseOptions) => Tree): Tree {
  try {
    return parse({
      // The AST interpreter is the oracle of the other tiers in this too.
      skipsBodies: currentRealm().agent.tier.name !== "ast",
      onProgress(characters, textLength = 0) {
        chargeFuel(characters * FUEL_PER_CHARACTER);
        chargeMemory(characters * BYTES_PER_CHARACTER + textLength * BYTES_IN_ADVANCE);
        noteWork(WORK_PER_REPORT);
      },
    });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const realm = currentRealm();
    const guestError: ErrorObject = realm.createError("SyntaxError", error.message);
    guestError.trace = [
      { owner: { realm, source: error.source, name: "" }, position: error.offset },
      ...guestError.trace,
    ];
    parseErrors.set(guestError, error);
    throw new ThrowCompletion(guestError);
  }
}

/** https://tc39.es/ecma262/#sec-runtime-semantics-scriptevaluation, in the current realm. */
export function runScript(script: Script): Value {
  const realm = currentRealm();
  realm.globals.declare(script.declarations, false);
  return realm.agent.tier.runProgram(script, { realm, name: script.source.name }, null);
}

export function evaluateScript(source: Source): Value {
  return runScript(parseAsGuest(options => parseScript(source, options)));
}

/** The place of a direct eval. */
export interface EvalSite {
  readonly scope: Scope;
  readonly isStrict: boolean;
  readonly origin: Origin;
}

/** https://tc39.es/ecma262/#sec-performeval. An indirect eval has no site and no environment. */
export function performEval(text: Value, site: EvalSite | null, environment: Environment | null): Value {
  if (typeof text !== "string") return text;
  const realm = currentRealm();
  const code = parseAsGuest(options => parseEval(new Source("<eval>", text), site, options));
  if (site !== null && code.variableScope !== null)
    declareInFunction(code, code.variableScope, site, environment as Environment);
  else realm.globals.declare(code.declarations, true);
  return realm.agent.tier.runProgram(code, site?.origin ?? { realm, name: "" }, environment);
}

function declareInFunction(code: EvalCode, scope: Scope, site: EvalSite, innermost: Environment): void {
  const { varNames, functionNames, annexBNames } = code.declarations;
  const names = [...annexBNames, ...functionNames, ...varNames];
  if (names.length === 0 || scope.dynamicObject === null) return;
  const environment = outerEnvironment(innermost, environmentDistance(site.scope, scope));
  environment[scope.dynamicObject.slot] ??= new EvalVariables();
  const variables = environment[scope.dynamicObject.slot] as EvalVariables;
  for (const name of names) if (!variables.hasOwnProperty(name)) variables.putOwn(name, undefined);
}
