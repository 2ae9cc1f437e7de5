import { evaluateSupportsArgument } from "../media/supports.ts";
import { serializeIdentifier } from "../syntax/serialize.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { DeclarationList, STYLE_DECLARATIONS } from "./declaration-list.ts";

/** https://drafts.csswg.org/cssom/#namespacedef-css */
export const CSS = {
  /** Escapes `identifier` for use in a selector or a value. */
  escape(identifier: string): string {
    return serializeIdentifier(String(identifier));
  },

  /** Whether `property: value` is valid or, with one argument, whether an `@supports` condition holds. */
  supports(conditionOrProperty: string, value?: string): boolean {
    const text = conditionOrProperty;
    if (value === undefined) return evaluateSupportsArgument(parseComponentValues(text), { text }) ?? false;
    return new DeclarationList(STYLE_DECLARATIONS, false).setProperty(text, value, false);
  },
};
