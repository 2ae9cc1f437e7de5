/** What an element's `animation-*` and `transition-*` properties ask for. */
import { getPropertyMetadata, PropertyID, propertyIdFromString } from "../../generated/properties.ts";
import { isCustomPropertyName } from "../../syntax/rules.ts";
import { isShorthand } from "../../values/property.ts";
import { commaItems, keywordName, type Value } from "../../values/value.ts";
import type { PropertyKey } from "../cascaded-style.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import type { CompositeOperation } from "./animation-types.ts";
import { LINEAR } from "./easing.ts";
import type { Timing } from "./timing.ts";

export interface AnimationRequest {
  readonly name: string;
  readonly timing: Timing;
  readonly keyframeEasing: Value;
  readonly composite: CompositeOperation;
  readonly isPaused: boolean;
}

export interface TransitionRequest {
  readonly timing: Timing;
  readonly allowsDiscrete: boolean;
}

export const DEFAULT_TIMING: Timing = {
  delay: 0,
  endDelay: 0,
  duration: 0,
  iterations: 1,
  iterationStart: 0,
  fill: "auto",
  direction: "normal",
  easing: LINEAR,
};

/** A list that is too short repeats. */
function itemOf(style: ComputedStyle, id: PropertyID, index: number): Value {
  const items = commaItems(style.get(id));
  return items[index % items.length];
}

function milliseconds(value: Value): number {
  return value.kind === "numeric" ? value.amount * 1000 : 0;
}

/** Those on the document's timeline, in order. */
export function requestedAnimations(style: ComputedStyle): AnimationRequest[] {
  return commaItems(style.get(PropertyID.AnimationName)).flatMap((name, index) => {
    const item = (id: PropertyID): Value => itemOf(style, id, index);
    if ((name.kind !== "ident" && name.kind !== "string") || keywordName(item(PropertyID.AnimationTimeline)) !== "auto")
      return [];
    const count = item(PropertyID.AnimationIterationCount);
    const timing = {
      ...DEFAULT_TIMING,
      delay: milliseconds(item(PropertyID.AnimationDelay)),
      duration: milliseconds(item(PropertyID.AnimationDuration)),
      iterations: count.kind === "numeric" ? count.amount : Infinity,
      fill: keywordName(item(PropertyID.AnimationFillMode)) ?? "none",
      direction: keywordName(item(PropertyID.AnimationDirection)) ?? "normal",
    };
    return {
      name: name.kind === "ident" ? name.name : name.text,
      timing,
      keyframeEasing: item(PropertyID.AnimationTimingFunction),
      composite: keywordName(item(PropertyID.AnimationComposition)) as CompositeOperation,
      isPaused: keywordName(item(PropertyID.AnimationPlayState)) === "paused",
    };
  });
}

function keysNamed(name: string, style: ComputedStyle): readonly PropertyKey[] {
  if (isCustomPropertyName(name)) return [name];
  const id = propertyIdFromString(name);
  if (id === undefined) return [];
  const longhands = (isShorthand(id) ? getPropertyMetadata(id).longhands : [id]).filter(
    each => getPropertyMetadata(each).animationType !== "none",
  );
  return [...longhands.map(each => style.physical(each)), ...(id === PropertyID.All ? style.customNames() : [])];
}

/** Whether `transition-property` covers `key`, whatever the duration. */
export function listsTransition(style: ComputedStyle, key: PropertyKey): boolean {
  const names = commaItems(style.get(PropertyID.TransitionProperty));
  return names.some(
    name => (name.kind === "ident" || name.kind === "keyword") && keysNamed(name.name, style).includes(key),
  );
}

/** https://drafts.csswg.org/css-transitions-1/#matching-transition-property-value, for those that take any time. */
export function requestedTransitions(style: ComputedStyle): Map<PropertyKey, TransitionRequest> {
  const requests = new Map<PropertyKey, TransitionRequest>();
  for (const [index, property] of commaItems(style.get(PropertyID.TransitionProperty)).entries()) {
    const item = (id: PropertyID): Value => itemOf(style, id, index);
    const [delay, duration] = [PropertyID.TransitionDelay, PropertyID.TransitionDuration].map(id =>
      milliseconds(item(id)),
    );
    if ((delay + duration <= 0 && requests.size === 0) || (property.kind !== "ident" && property.kind !== "keyword"))
      continue;
    const timing = {
      ...DEFAULT_TIMING,
      delay,
      duration,
      fill: "backwards",
      easing: item(PropertyID.TransitionTimingFunction),
    };
    const allowsDiscrete = keywordName(item(PropertyID.TransitionBehavior)) === "allow-discrete";
    for (const key of keysNamed(property.name, style)) {
      if (delay + duration > 0) requests.set(key, { timing, allowsDiscrete });
      else requests.delete(key);
    }
  }
  return requests;
}
