/** Replaces `var()` and its like: https://drafts.csswg.org/css-values-5/#substitution */
import { type Block, type ComponentValue, isBlock, TokenType, trimWhitespace } from "../../syntax/component-value.ts";
import { Cursor } from "../../syntax/cursor.ts";
import { needsSeparator } from "../../syntax/serialize.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { serializeValue } from "../../values/serialize.ts";
import { isSubstitutionFunction, needsSubstitution } from "../../values/substitution.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { substituteAttr } from "./attr.ts";
import { substituteIf } from "./if.ts";

/** The most UTF-16 code units that a value may grow to. A longer one is invalid at computed-value time. */
export const MAXIMUM_SUBSTITUTED_LENGTH = 2 ** 20;

/** After or before one of these, nothing can fuse with its neighbour. */
const CLOSED_END = /[\s(),:;[\]{}"']/;
const CLOSED_START = /[\s),:;[\]{}"']/;

/** `left` and then `right`, with an empty comment between them if their tokens would otherwise fuse. */
function join(left: string, right: string): string {
  if (left === "" || right === "" || CLOSED_END.test(left[left.length - 1]) || CLOSED_START.test(right[0]))
    return left + right;
  const last = parseComponentValues(/[^\s(),:;[\]{}"']*$/.exec(left.slice(-256))?.[0] ?? "").at(-1);
  const [first] = parseComponentValues(right.slice(0, 256));
  return last && first && !left.endsWith("*/") && !right.startsWith("/*") && needsSeparator(last, first)
    ? `${left}/**/${right}`
    : left + right;
}

/** One substitution of one declaration. Undefined, from any method, is the guaranteed-invalid value. */
export class Substitution {
  /** The attributes whose values are being substituted, and those of them that refer to themselves. */
  readonly attributes: string[] = [];
  readonly cyclicAttributes = new Set<string>();
  /** Whether an attribute went into the result: https://drafts.csswg.org/css-values-5/#attr-security */
  isTainted = false;

  constructor(readonly style: ComputedStyle) {}

  /** The text of `values`, whose offsets are into `source`, with each function replaced. */
  substitute(values: readonly ComponentValue[], source: string): string | undefined {
    if (values.length === 0) return "";
    return this.substituteRange(values, source, values[0].start, values[values.length - 1].end);
  }

  substituteRange(values: readonly ComponentValue[], source: string, start: number, end: number): string | undefined {
    let result = "";
    let position = start;
    let isValid = true;
    const visit = (value: ComponentValue): void => {
      if (!isBlock(value)) return;
      if (!isSubstitutionFunction(value)) {
        value.children.forEach(visit);
        return;
      }
      // The rest are replaced even after a failure, since they may close a cycle.
      const replacement = this.replace(value, source);
      isValid &&= replacement !== undefined && result.length + replacement.length <= MAXIMUM_SUBSTITUTED_LENGTH;
      if (isValid) result = join(join(result, source.slice(position, value.start)), replacement ?? "");
      position = value.end;
    };
    values.forEach(visit);
    return isValid ? join(result, source.slice(position, end)) : undefined;
  }

  /** The fallback that follows the next comma, if there is one. */
  fallback(cursor: Cursor, source: string): string | undefined {
    return cursor.consumeComma() && !this.style.generation.stack.isInCycle
      ? this.substitute(trimWhitespace(cursor.rest()), source)
      : undefined;
  }

  private replace(call: Block, source: string): string | undefined {
    const cursor = new Cursor(call.children);
    switch (call.name) {
      case "var": {
        const value = this.style.custom(cursor.consumeIdent() ?? "");
        if (!value) return this.fallback(cursor, source);
        this.isTainted ||= this.style.generation.substituted.tainted.has(value);
        return serializeValue(value);
      }
      case "env": {
        const name = cursor.consumeIdent() ?? "";
        const isIndexed = cursor.peek()?.type === TokenType.Number;
        while (cursor.consumeType(TokenType.Number));
        return (isIndexed ? undefined : environmentVariable(name)) ?? this.fallback(cursor, source);
      }
      case "attr":
        return substituteAttr(cursor, source, this);
      case "if":
        return substituteIf(call.children, source, this);
      default:
        return undefined;
    }
  }

  /** `values` as tokens, after substitution. */
  tokensOf(
    values: readonly ComponentValue[],
    source: string,
  ): { values: readonly ComponentValue[]; source: string } | undefined {
    if (!needsSubstitution(values)) return { values, source };
    const text = this.substitute(values, source);
    return text === undefined ? undefined : { values: parseComponentValues(text), source: text };
  }
}

/** https://drafts.csswg.org/css-env-1/#environment, for a rectangular screen with nothing over it. */
function environmentVariable(name: string): string | undefined {
  if (
    /^(?:safe-area-(?:max-)?inset-(?:top|right|bottom|left)|keyboard-inset-(?:top|right|bottom|left|width|height))$/.test(
      name,
    )
  )
    return "0px";
  return name === "preferred-text-scale" ? "1" : undefined;
}
