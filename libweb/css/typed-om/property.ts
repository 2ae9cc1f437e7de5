import { getPropertyMetadata, PROPERTY_NAMES, PropertyID, propertyIdFromString } from "../generated/properties.ts";
import { asciiLowercase } from "../syntax/characters.ts";
import { isCustomPropertyName } from "../syntax/rules.ts";

/** What Typed OM needs to know of a property. */
export interface Property {
  /** An alias is resolved. */
  readonly name: string;
  readonly id: PropertyID;
  readonly isList: boolean;
  readonly isShorthand: boolean;
  readonly longhands: readonly string[];
}

export function requireProperty(name: string): Property {
  if (isCustomPropertyName(name))
    return { name, id: PropertyID.Custom, isList: false, isShorthand: false, longhands: [] };
  const id = propertyIdFromString(asciiLowercase(name));
  if (id === undefined) throw new TypeError(`'${name}' is not a CSS property.`);
  const metadata = getPropertyMetadata(id);
  const isShorthand = metadata.longhands.length > 0;
  return {
    name: metadata.name,
    id,
    isList: metadata.isList && !isShorthand,
    isShorthand,
    longhands: metadata.longhands.map(longhand => PROPERTY_NAMES[longhand]),
  };
}
