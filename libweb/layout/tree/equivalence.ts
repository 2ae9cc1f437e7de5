/** Tells a change of style that needs layout from one that does not, by `affects-layout` in the table of properties. */
import type { ComputedStyle } from "../../css/cascade/computed/computed-style.ts";
import { getPropertyMetadata, PropertyID } from "../../css/generated/properties.ts";
import { serializeValue } from "../../css/values/serialize.ts";

/** These can change with the parent's style, though they are neither inherited nor declared. */
const ADJUSTED = [PropertyID.Display, PropertyID.JustifyItems];

const enum Difference {
  None,
  Own,
  Inherited,
}

/** Remembers its answers, so one serves a whole pass over the tree. */
export class StyleComparer {
  private readonly known = new Map<ComputedStyle, { before: ComputedStyle; difference: Difference }>();

  laysOutAlike(before: ComputedStyle, after: ComputedStyle): boolean {
    return this.difference(before, after) === Difference.None;
  }

  /** For text, which has only its parent's inherited properties. */
  inheritsAlike(before: ComputedStyle, after: ComputedStyle): boolean {
    return this.difference(before, after) !== Difference.Inherited;
  }

  private difference(before: ComputedStyle, after: ComputedStyle): Difference {
    if (before === after) return Difference.None;
    const known = this.known.get(after);
    if (known?.before === before) return known.difference;
    const difference = this.compare(before, after);
    this.known.set(after, { before, difference });
    return difference;
  }

  /** Only what is declared on either side or inherited can differ, so the other properties are never computed. */
  private compare(before: ComputedStyle, after: ComputedStyle): Difference {
    if (before.generation !== after.generation || !before.parent || !after.parent) return Difference.Inherited;
    if (!this.inheritsAlike(before.parent, after.parent)) return Difference.Inherited;
    let difference = Difference.None;
    for (const id of new Set([...ADJUSTED, ...before.declaredKeys(), ...after.declaredKeys()])) {
      if (typeof id === "string") continue;
      const { affectsLayout, inherited } = getPropertyMetadata(id);
      if (!affectsLayout || (difference === Difference.Own && !inherited)) continue;
      const [first, second] = [before.get(id), after.get(id)];
      if (first === second || serializeValue(first) === serializeValue(second)) continue;
      if (inherited) return Difference.Inherited;
      difference = Difference.Own;
    }
    return difference;
  }
}
