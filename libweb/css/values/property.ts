/** Each property's grammar and initial value, made on first use. */
import { getPropertyMetadata, LONGHAND_COUNT, PropertyID, propertyIdFromString } from "../generated/properties.ts";
import { getTypeDefinition } from "../generated/types.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { MatchContext } from "./grammar/context.ts";
import { Grammars } from "./grammar/link.ts";
import { matchValue, withoutWhitespace } from "./grammar/match.ts";
import type { GrammarNode } from "./grammar/node.ts";
import type { Value } from "./value.ts";

export const GRAMMARS = new Grammars({
  type: getTypeDefinition,
  property: name => {
    const id = propertyIdFromString(name);
    return id === undefined ? undefined : getPropertyMetadata(id).definition;
  },
});

const grammars = new Array<GrammarNode | undefined>(PropertyID.Custom).fill(undefined);
const initialValues = new Array<Value | undefined>(LONGHAND_COUNT).fill(undefined);

export function isShorthand(id: PropertyID): boolean {
  return id >= LONGHAND_COUNT && id !== PropertyID.Custom;
}

export function propertyGrammar(id: PropertyID): GrammarNode {
  grammars[id] ??= GRAMMARS.linkWhole(getPropertyMetadata(id).definition);
  return grammars[id];
}

export function propertyInitialValue(longhand: PropertyID): Value {
  initialValues[longhand] ??= parseTableValue(propertyGrammar(longhand), getPropertyMetadata(longhand).initial);
  return initialValues[longhand];
}

/** A name that stands in the tables, where codegen has checked it. */
export function tablePropertyId(name: string): PropertyID {
  const id = propertyIdFromString(name);
  if (id === undefined) throw new Error(`The CSS tables name an unknown property: ${name}`);
  return id;
}

/** A value that stands in the tables, where codegen has checked it. */
export function parseTableValue(grammar: GrammarNode, text: string): Value {
  const value = matchValue(grammar, withoutWhitespace(parseComponentValues(text)), new MatchContext());
  if (!value) throw new Error(`The CSS tables hold an invalid value: ${text}`);
  return value;
}
