/** JSON allows C1 controls and the marks that reorder text to stand raw in a string. A terminal should not see them. */
export function formatJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, character => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}
