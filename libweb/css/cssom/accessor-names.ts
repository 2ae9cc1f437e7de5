/** The keys that a property has on a style object: `font-size` and `fontSize`, or both `WebkitMask` and `webkitMask`. */
export function accessorNames(property: string): string[] {
  const camelCase = property.replace(/-(.)/g, (_match, letter: string) => letter.toUpperCase());
  return [...new Set([property, camelCase, camelCase.replace(/^Webkit/, "webkit")])];
}
