/** What the RegExp built-ins keep for each realm. */
import { PatternCache } from "../../regexp/pattern.ts";
import type { Captures } from "../../regexp/program.ts";
import { chargeFuel, chargeMemory, refuel } from "../../runtime/machine.ts";
import { Attributes, type Stored } from "../../runtime/objects/descriptor.ts";
import { type JSObject, rootShape } from "../../runtime/objects/object.ts";
import { Layout, type Property, type Shape } from "../../runtime/objects/shape.ts";
import type { Realm } from "../../runtime/realm.ts";

/** The one inline slot holds `lastIndex`. */
const REGEXP_LAYOUT = new Layout(1, false);

const NO_MATCH_YET: Captures = [0, 0];

/** A built-in property that a fast path stands in for. */
export class OriginalProperty {
  private cell: Property | undefined;
  private readonly original: Stored;

  /** Made while `holder`, a dictionary, is being populated, so before any guest can have changed it. */
  constructor(
    private readonly holder: JSObject,
    private readonly key: string | symbol,
  ) {
    this.cell = holder.findOwn(key);
    this.original = this.cell?.value;
  }

  get isIntact(): boolean {
    // Changing attributes, as Object.freeze does, replaces the cell but may keep the value.
    if (this.cell === undefined || !this.cell.isValid) this.cell = this.holder.findOwn(this.key);
    return this.cell !== undefined && this.cell.value === this.original;
  }
}

export function areIntact(properties: readonly OriginalProperty[] | null): boolean {
  if (properties === null) return false;
  for (let index = 0; index < properties.length; index++) if (!properties[index].isIntact) return false;
  return true;
}

function withKeys(start: Shape, keys: readonly string[], attributes: Attributes): Shape {
  // A written key always gets a shared shape, up to far more keys than these.
  return keys.reduce((shape, key) => shape.withProperty(key, attributes, true) as Shape, start);
}

export function regExpShape(prototype: JSObject): Shape {
  return withKeys(rootShape(prototype, REGEXP_LAYOUT), ["lastIndex"], Attributes.Writable);
}

export class RegExpState {
  readonly patterns: PatternCache;
  /** Of a regexp that inherits straight from RegExp.prototype, and whose one property is a writable `lastIndex`. */
  readonly plainShape: Shape;
  readonly resultShape: Shape;
  readonly resultWithIndicesShape: Shape;

  // Each is null until the object that holds it is populated.
  /** `RegExp.prototype.exec`. */
  exec: OriginalProperty | null = null;
  /** `flags`, and the getters that it calls. */
  flagGetters: OriginalProperty[] | null = null;
  /** What copying a regexp reads from the prototype: `constructor` and `Symbol.match`. */
  copying: OriginalProperty[] | null = null;
  species: OriginalProperty | null = null;

  // https://github.com/tc39/proposal-regexp-legacy-features. Null once a subclass has matched.
  legacyInput: string | null = "";
  lastInput = "";
  lastCaptures: Captures | null = NO_MATCH_YET;

  constructor(readonly realm: Realm) {
    this.patterns = new PatternCache({
      chargeFuel,
      chargeMemory,
      pause: realm.agent.host.isPunctual ? refuel : undefined,
      mayGenerateCode: () => realm.agent.tier.name === "jit",
    });
    this.plainShape = regExpShape(realm.intrinsic("RegExp.prototype"));
    this.resultShape = withKeys(realm.arrayShape, ["index", "input", "groups"], Attributes.Default);
    this.resultWithIndicesShape = withKeys(this.resultShape, ["indices"], Attributes.Default);
  }

  recordMatch(input: string, captures: Captures): void {
    this.legacyInput = this.lastInput = input;
    this.lastCaptures = captures;
  }
}

function createState(realm: Realm): RegExpState {
  return new RegExpState(realm);
}

export function regExpState(realm: Realm): RegExpState {
  return realm.once(createState);
}
