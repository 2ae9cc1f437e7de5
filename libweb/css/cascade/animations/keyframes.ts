/** https://drafts.csswg.org/web-animations-1/#the-effect-value-of-a-keyframe-animation-effect */
import type { CSSKeyframeRule, CSSKeyframesRule } from "../../cssom/rules/keyframes-rules.ts";
import { getPropertyMetadata, PropertyID } from "../../generated/properties.ts";
import type { Declaration } from "../../values/declaration.ts";
import { commaItems, keywordName, type Value } from "../../values/value.ts";
import { DeclaredValues, type PropertyKey } from "../cascaded-style.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { type CompositeOperation, composite, interpolate } from "./animation-types.ts";
import { ease, LINEAR } from "./easing.ts";
import type { Progress } from "./timing.ts";

export interface Keyframe {
  readonly offset: number;
  readonly easing: Value | undefined;
  readonly composite: CompositeOperation | undefined;
  readonly values: DeclaredValues;
}

/** One effect's part in a style, at one moment. */
export interface EffectSample {
  /** A transition outranks important declarations, and an animation does not. */
  readonly isTransition: boolean;
  /** The properties that it sets. */
  readonly keys: readonly PropertyKey[];
  /** Gives `underlying` back for a property that it does not animate. */
  apply(key: PropertyKey, underlying: Value | undefined, style: ComputedStyle): Value | undefined;
}

export interface KeyframeModel {
  /** In order of offset. */
  readonly keyframes: readonly Keyframe[];
  /** For the keyframes that have none of their own. */
  readonly easing: Value;
  readonly composite: CompositeOperation;
  readonly accumulatesIterations: boolean;
}

export function animatableValues(declarations: readonly Declaration[]): DeclaredValues {
  return new DeclaredValues(
    declarations.filter(({ id }) => id === PropertyID.Custom || getPropertyMetadata(id).animationType !== "none"),
  );
}

/** https://drafts.csswg.org/css-animations-2/#keyframe-processing */
export function keyframesOfRule(rule: CSSKeyframesRule): Keyframe[] {
  // A keyframes rule has no other children.
  const keyframes = (rule.childRules as readonly CSSKeyframeRule[]).flatMap(({ offsets, declarations: { block } }) => {
    const firstItem = (name: string): Value | undefined => {
      const value = block.get(name)?.value;
      return value?.kind === "list" ? commaItems(value)[0] : undefined;
    };
    const shared = {
      easing: firstItem("animation-timing-function"),
      composite: keywordName(firstItem("animation-composition")) as CompositeOperation | undefined,
      values: animatableValues(block.declarations),
    };
    return offsets.filter(({ range }) => !range).map(({ percentage }) => ({ ...shared, offset: percentage / 100 }));
  });
  return keyframes.sort((left, right) => left.offset - right.offset);
}

function effectValue(
  model: KeyframeModel,
  { progress, iteration }: Progress,
  key: PropertyKey,
  underlying: Value | undefined,
  style: ComputedStyle,
): Value | undefined {
  const frames: { offset: number; easing: Value; value: Value | undefined }[] = [];
  for (const keyframe of model.keyframes) {
    const declaration = keyframe.values.find(key, false, style);
    if (!declaration) continue;
    const value = composite(
      key,
      keyframe.composite ?? model.composite,
      underlying,
      style.computeKeyframe(key, declaration, underlying),
      style,
    );
    frames.push({ offset: keyframe.offset, easing: keyframe.easing ?? model.easing, value });
  }
  if (frames.length === 0) return underlying;
  if (frames[0].offset > 0) frames.unshift({ offset: 0, easing: model.easing, value: underlying });
  if (frames[frames.length - 1].offset < 1) frames.push({ offset: 1, easing: LINEAR, value: underlying });

  const index = Math.max(
    0,
    frames.findLastIndex(({ offset }) => offset <= progress && offset < 1),
  );
  const last = frames[frames.length - 1];
  const [start, end] =
    progress >= 1 && frames[frames.length - 2].offset === 1 ? [last, last] : [frames[index], frames[index + 1]];
  const [from, to] = [start, end].map(({ value }) =>
    model.accumulatesIterations && iteration > 0
      ? composite(key, "accumulate", last.value, value, style, iteration)
      : value,
  );
  if (start.offset === end.offset) return from;
  return interpolate(key, from, to, ease(start.easing, (progress - start.offset) / (end.offset - start.offset)), style);
}

export function sampleKeyframes(model: KeyframeModel, progress: Progress): EffectSample {
  const keys = model.keyframes.flatMap(({ values }) => [...values.byKey.keys()]);
  return {
    isTransition: false,
    keys,
    apply: (key, underlying, style) => effectValue(model, progress, key, underlying, style),
  };
}
