/** https://drafts.csswg.org/css-flexbox-1/#flex-property */
import { TokenType } from "../../syntax/component-value.ts";
import { serializeValue } from "../serialize.ts";
import { PARTS } from "./parts.ts";
import type { Pattern } from "./shorthand.ts";

export const FLEX: Pattern = {
  expand(shorthand, tokens, context) {
    // A zero with no unit is a basis only after both factors.
    const areNumbers = tokens.length === 3 && tokens.every(token => token.type === TokenType.Number);
    const last = tokens[tokens.length - 1];
    if (areNumbers && last.type === TokenType.Number && last.value !== 0) return undefined;
    return PARTS.expand(shorthand, tokens, context);
  },

  /** Browsers write all three parts. */
  serialize({ longhands }, read) {
    return longhands.map(longhand => serializeValue(read(longhand))).join(" ");
  },
};
