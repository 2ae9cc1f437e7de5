/** `--allow`: the names that a project's own tools give a meaning to. */
import type { Diagnostic } from "../../../libweb/css/diagnostics/diagnostic.ts";
import { asciiLowercase } from "../../../libweb/css/syntax/characters.ts";
import { type ComponentValue, isBlock, keywordOf, TokenType } from "../../../libweb/css/syntax/component-value.ts";
import { parseComponentValues } from "../../../libweb/css/syntax/tokenizer.ts";

function functionsIn(values: readonly ComponentValue[]): string[] {
  return values.filter(isBlock).flatMap(({ name, children }) => [`${name}()`, ...functionsIn(children)]);
}

/** What the diagnostic objects to, spelled as `--allow` spells it. */
function subjectsOf({ code, start, end }: Diagnostic, text: string): string[] {
  const values = parseComponentValues(text.slice(start.offset, end.offset));
  const [first] = values;
  switch (code) {
    case "unknown-property":
    case "unknown-descriptor":
    case "unsupported":
      return [keywordOf(first) ?? ""];
    case "unknown-at-rule":
      return first?.type === TokenType.AtKeyword ? [`@${first.keyword}`] : [];
    case "invalid-selector": {
      const colons = values.findIndex(({ type }) => type !== TokenType.Colon);
      const named = values[colons];
      return colons > 0 ? [":".repeat(colons) + (isBlock(named) ? named.name : keywordOf(named))] : [];
    }
    case "invalid-value":
    case "invalid-query":
      return functionsIn(values);
    default:
      return [];
  }
}

function kindOf(name: string): string {
  return name.endsWith("()") ? "()" : (/^[@:]*/.exec(name) as RegExpExecArray)[0];
}

/** `allowed` may end in `*`, which stands for the rest of a name of the same kind. */
function covers(allowed: string, subject: string): boolean {
  if (!allowed.endsWith("*")) return allowed === subject;
  return kindOf(allowed) === kindOf(subject) && subject.startsWith(allowed.slice(0, -1));
}

export function withoutAllowed(
  diagnostics: readonly Diagnostic[],
  text: string,
  names: readonly string[],
): readonly Diagnostic[] {
  const allowed = names.map(name => asciiLowercase(name.startsWith(":") ? name.replace("()", "") : name));
  const isAllowed = (subject: string): boolean => allowed.some(name => covers(name, subject));
  return allowed.length === 0 ? diagnostics : diagnostics.filter(each => !subjectsOf(each, text).some(isAllowed));
}
