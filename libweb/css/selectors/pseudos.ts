/** Look-ups in PseudoClasses.json and PseudoElements.json, and the rules for what may follow a pseudo-element. */
import { PSEUDO_CLASSES, PSEUDO_ELEMENTS } from "../generated/pseudos.ts";

export type PseudoClassName = keyof typeof PSEUDO_CLASSES;
type PseudoElementName = keyof typeof PSEUDO_ELEMENTS;
type ArgumentOf<Entry> = Entry extends { argument: infer Argument } ? Argument : never;

export interface PseudoClassEntry {
  readonly argument?: ArgumentOf<(typeof PSEUDO_CLASSES)[PseudoClassName]>;
  readonly group?: "logical" | "scrollbar" | "tree" | "user-action";
  readonly "legacy-alias-for"?: PseudoClassName;
}

export interface PseudoElementEntry {
  readonly argument?: ArgumentOf<(typeof PSEUDO_ELEMENTS)[PseudoElementName]>;
  readonly keywords?: readonly string[];
  readonly kind?: "element-backed" | "tree-abiding";
  readonly "single-colon"?: boolean;
  /** The pseudo-classes, or groups of them, that may follow. */
  readonly "pseudo-classes"?: readonly string[];
  readonly "pseudo-elements"?: readonly string[];
}

export const pseudoClasses: ReadonlyMap<string, PseudoClassEntry> = new Map(Object.entries(PSEUDO_CLASSES));
export const pseudoElements: ReadonlyMap<string, PseudoElementEntry> = new Map(Object.entries(PSEUDO_ELEMENTS));

/** Every `::-webkit-…` is valid: https://drafts.csswg.org/selectors-4/#compat */
export const UNKNOWN_WEBKIT_PSEUDO_ELEMENT: PseudoElementEntry = { "pseudo-classes": ["user-action"] };

export function mayPseudoClassFollow(origin: PseudoElementEntry, name: string, { group }: PseudoClassEntry): boolean {
  if (group === "logical") return origin !== PSEUDO_ELEMENTS["slotted()"];
  if (origin.kind === "element-backed") return group !== "tree" && group !== "scrollbar";
  return origin["pseudo-classes"]?.some(allowed => allowed === name || allowed === group) ?? false;
}

export function mayPseudoElementFollow(origin: PseudoElementEntry, name: string, entry: PseudoElementEntry): boolean {
  if (name === "part()" || name === "slotted()" || name === "cue()") return false;
  if (origin === PSEUDO_ELEMENTS["slotted()"]) return entry.kind !== undefined;
  return origin.kind === "element-backed" || (origin["pseudo-elements"]?.includes(name) ?? false);
}
