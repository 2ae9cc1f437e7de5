import UNITS from "../tables/Units.json" with { type: "json" };

export type Dimension = "length" | "angle" | "time" | "frequency" | "resolution" | "flex";

/** A name from Units.json, `%`, or the empty string for a plain number. */
export type Unit = string;

export interface UnitMetadata {
  readonly name: Unit;
  readonly dimension: Dimension;
  /** How many of the dimension's canonical unit it is. Undefined for a unit that depends on a font or a box. */
  readonly factor: number | undefined;
  readonly relativeTo: "font" | "root-font" | "viewport" | "container" | undefined;
}

export const CANONICAL_UNITS: Readonly<Record<Dimension, Unit>> = {
  length: "px",
  angle: "deg",
  time: "s",
  frequency: "hz",
  resolution: "dppx",
  flex: "fr",
};

const METADATA = new Map<Unit, UnitMetadata>();
for (const [dimension, units] of Object.entries(UNITS)) {
  for (const [name, size] of Object.entries(units)) {
    METADATA.set(name, {
      name,
      dimension: dimension as Dimension,
      factor: typeof size === "number" ? size : undefined,
      relativeTo: typeof size === "number" ? undefined : (size as UnitMetadata["relativeTo"]),
    });
  }
}

export const UNIT_NAMES: readonly Unit[] = [...METADATA.keys()];

/** `name` is in lower case. */
export function getUnitMetadata(name: string): UnitMetadata | undefined {
  return METADATA.get(name);
}
