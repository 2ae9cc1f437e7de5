/** Shorthands that follow the usual pattern but for one rule. */
import { PropertyID } from "../../generated/properties.ts";
import { TokenType } from "../../syntax/component-value.ts";
import { propertyInitialValue } from "../property.ts";
import { serializeValue } from "../serialize.ts";
import { hasAmount, keywordName, spaceItems } from "../value.ts";
import { PARTS } from "./parts.ts";
import type { Pattern } from "./shorthand.ts";

/** https://drafts.csswg.org/css-flexbox-1/#flex-property */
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

/** https://drafts.csswg.org/motion-1/#offset-shorthand. A rotation of `auto 0deg` is the default too. */
export const OFFSET: Pattern = {
  expand: (shorthand, tokens, context) => PARTS.expand(shorthand, tokens, context),

  serialize(shorthand, read) {
    const [direction, angle] = spaceItems(read(PropertyID.OffsetRotate));
    const isDefault = keywordName(direction) === "auto" && hasAmount(angle, 0);
    return PARTS.serialize(shorthand, longhand =>
      isDefault && longhand === PropertyID.OffsetRotate ? propertyInitialValue(longhand) : read(longhand),
    );
  },
};

/** https://drafts.csswg.org/scroll-animations-1/#animation-range */
export const RANGE: Pattern = {
  expand: (shorthand, tokens, context) => PARTS.expand(shorthand, tokens, context),

  /** A start that is only a name needs its offset back, or it would take the end's. */
  serialize(shorthand, read) {
    const [start, end] = shorthand.longhands.map(longhand => serializeValue(read(longhand)));
    return PARTS.serialize(shorthand, read) || `${start} 0% ${end}`;
  },
};
