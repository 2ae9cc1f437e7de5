/** One value that several properties all take, as the four sides do in `border`. */
import { expandPart, longhandsOf, serializePart } from "./parts.ts";
import type { Longhands, Pattern } from "./shorthand.ts";

export const EACH: Pattern = {
  expand({ metadata: { each } }, tokens, context) {
    const values: Longhands = new Map();
    if (!expandPart(each[0], tokens, context, values)) return undefined;
    for (const [index, longhand] of longhandsOf(each[0]).entries()) {
      const value = values.get(longhand);
      if (value) for (const part of each) values.set(longhandsOf(part)[index], value);
    }
    return values;
  },

  serialize({ metadata: { each } }, read) {
    const [first, ...others] = each.map(part => serializePart(part, read));
    return others.every(text => text === first) ? first : "";
  },
};
