/** https://drafts.csswg.org/web-animations-1/#the-keyframeeffect-interface */
import { DEFAULT_TIMING } from "../../css/cascade/animations/animation-properties.ts";
import type { CompositeOperation } from "../../css/cascade/animations/animation-types.ts";
import { LINEAR, parseEasing, spreadEvenly } from "../../css/cascade/animations/easing.ts";
import {
  animatableValues,
  type EffectSample,
  type Keyframe,
  sampleKeyframes,
} from "../../css/cascade/animations/keyframes.ts";
import {
  activeDuration,
  endTime,
  type Phase,
  type Progress,
  phaseAt,
  progressAt,
  type Timing,
} from "../../css/cascade/animations/timing.ts";
import { parsePseudoElement } from "../../css/cascade/resolved/computed-declaration.ts";
import { parseComponentValues } from "../../css/syntax/tokenizer.ts";
import { parseDeclaration } from "../../css/values/declaration.ts";
import { DeclarationBlock } from "../../css/values/declaration-block.ts";
import { serializeValue } from "../../css/values/serialize.ts";
import type { Value } from "../../css/values/value.ts";
import { DOMException } from "../dom-exception.ts";
import type { Element } from "../nodes/element.ts";
import type { Animation } from "./animation.ts";

type KeyframeField = string | number | null | undefined;
type KeyframeRecord = Readonly<Record<string, KeyframeField | readonly KeyframeField[]>>;

/** A list of keyframes, or one object with a list of values for each property. */
export type KeyframesInput = readonly KeyframeRecord[] | KeyframeRecord | null;

export interface EffectTiming {
  readonly delay?: number;
  readonly endDelay?: number;
  readonly iterations?: number;
  readonly iterationStart?: number;
  readonly fill?: string;
  readonly direction?: string;
  readonly duration?: number | string;
  readonly easing?: string;
}

export interface KeyframeEffectOptions extends EffectTiming {
  readonly composite?: CompositeOperation;
  readonly iterationComposite?: "replace" | "accumulate";
  readonly pseudoElement?: string | null;
}

function easingFrom(text: string): Value {
  const easing = parseEasing(text);
  if (!easing) throw new TypeError(`"${text}" is not an easing function.`);
  return easing;
}

function propertyNamed(field: string): string {
  if (field.startsWith("--")) return field;
  return field
    .replace(/^css(?=Float|Offset)(.)/, (_, letter) => letter.toLowerCase())
    .replace(/[A-Z]/g, "-$&")
    .toLowerCase();
}

function toKeyframe({ offset: _, easing, composite, ...properties }: KeyframeRecord, offset: number): Keyframe {
  const block = new DeclarationBlock();
  const parsed = Object.entries(properties).map(([field, value]) =>
    parseDeclaration(propertyNamed(field), parseComponentValues(String(value)), { text: String(value).trim() }),
  );
  // Longhands override shorthands, whatever their order.
  const valid = parsed
    .filter(each => each.kind === "declaration")
    .sort((left, right) => right.longhands.length - left.longhands.length);
  for (const declaration of valid) block.append(declaration);
  return {
    offset,
    easing: easing ? easingFrom(String(easing)) : undefined,
    composite: (["replace", "add", "accumulate"] as const).find(name => name === composite),
    values: animatableValues(block.declarations),
  };
}

/** https://drafts.csswg.org/web-animations-1/#processing-a-keyframes-argument */
function listKeyframes({ offset = [], easing = [], composite = [], ...properties }: KeyframeRecord): KeyframeRecord[] {
  const byPosition = new Map<number, Record<string, KeyframeField>>();
  for (const [field, given] of Object.entries(properties)) {
    const values = [given].flat();
    for (const [index, value] of values.entries()) {
      const position = values.length === 1 ? 1 : index / (values.length - 1);
      byPosition.set(position, { ...byPosition.get(position), [field]: value });
    }
  }
  const [offsets, easings, composites] = [offset, easing, composite].map(list => [list].flat());
  return [...byPosition]
    .sort(([left], [right]) => left - right)
    .map(([position, values], index) => ({
      ...values,
      offset: offsets.length > 0 ? offsets[index] : position,
      easing: easings[index % easings.length],
      composite: composites[index % composites.length],
    }));
}

function processKeyframes(input: KeyframesInput): Keyframe[] {
  const records: readonly KeyframeRecord[] = Array.isArray(input)
    ? input
    : listKeyframes((input ?? {}) as KeyframeRecord);
  const offsets = records.map(({ offset }, index) => {
    if (offset !== undefined && offset !== null) return Number(offset);
    return index === records.length - 1 ? 1 : index === 0 ? 0 : undefined;
  });
  const spread = spreadEvenly(offsets);
  if (!spread.every((offset, index) => offset >= (spread[index - 1] ?? 0) && offset <= 1)) {
    throw new TypeError("The offsets of keyframes must rise from 0 to 1.");
  }
  return records.map((record, index) => toKeyframe(record, spread[index]));
}

/** https://drafts.csswg.org/web-animations-1/#the-animationeffect-interface */
export class AnimationEffect {
  /** @internal */ timing: Timing = DEFAULT_TIMING;
  /** @internal */ animation: Animation | null = null;

  /** @internal */
  get phase(): Phase {
    return phaseAt(this.timing, this.animation?.currentTime ?? null, (this.animation?.playbackRate ?? 1) < 0);
  }

  /** @internal */
  get progress(): Progress | undefined {
    return progressAt(this.timing, this.animation?.currentTime ?? null, (this.animation?.playbackRate ?? 1) < 0);
  }

  getTiming(): Required<EffectTiming> {
    return { ...this.timing, easing: serializeValue(this.timing.easing) };
  }

  getComputedTiming(): Required<EffectTiming> &
    Record<"endTime" | "activeDuration" | "localTime" | "progress" | "currentIteration", number | null> {
    const { timing, progress } = this;
    return {
      ...this.getTiming(),
      fill: timing.fill === "auto" ? "none" : timing.fill,
      endTime: endTime(timing),
      activeDuration: activeDuration(timing),
      localTime: this.animation?.currentTime ?? null,
      progress: progress?.progress ?? null,
      currentIteration: progress?.iteration ?? null,
    };
  }

  updateTiming(changes: EffectTiming = {}): void {
    const old = this.timing;
    const {
      delay = old.delay,
      endDelay = old.endDelay,
      iterations = old.iterations,
      iterationStart = old.iterationStart,
    } = changes;
    const { fill = old.fill, direction = old.direction, easing } = changes;
    const duration = changes.duration === "auto" ? 0 : (changes.duration ?? old.duration);
    if (typeof duration !== "number" || !(duration >= 0 && iterations >= 0 && iterationStart >= 0)) {
      throw new TypeError("duration, iterations and iterationStart must be numbers, and not negative.");
    }
    this.timing = {
      delay,
      endDelay,
      duration,
      iterations,
      iterationStart,
      fill,
      direction,
      easing: easing === undefined ? old.easing : easingFrom(easing),
    };
    this.animation?.changed();
  }
}

export class KeyframeEffect extends AnimationEffect {
  readonly target: Element | null;
  readonly pseudoElement: string | null;
  /** @internal */ keyframes: readonly Keyframe[];
  /** @internal */ keyframeEasing: Value = LINEAR;
  /** @internal */ operation: CompositeOperation;
  private readonly accumulatesIterations: boolean;

  constructor(target: Element | null, keyframes: KeyframesInput, options: number | KeyframeEffectOptions = {}) {
    super();
    const all: KeyframeEffectOptions = typeof options === "number" ? { duration: options } : options;
    const key = all.pseudoElement ? parsePseudoElement(all.pseudoElement) : null;
    if (key !== null && !key) throw new DOMException(`"${all.pseudoElement}" is not a pseudo-element.`, "SyntaxError");
    this.target = target;
    this.pseudoElement = key && `::${key}`;
    this.operation = all.composite ?? "replace";
    this.accumulatesIterations = all.iterationComposite === "accumulate";
    this.updateTiming(all);
    this.keyframes = processKeyframes(keyframes);
  }

  get composite(): CompositeOperation {
    return this.operation;
  }

  set composite(operation: CompositeOperation) {
    this.operation = operation;
    this.animation?.changed();
  }

  setKeyframes(keyframes: KeyframesInput): void {
    this.keyframes = processKeyframes(keyframes);
    this.animation?.changed();
  }

  /** @internal */
  sample(progress: Progress): EffectSample {
    const { keyframes, keyframeEasing: easing, composite, accumulatesIterations } = this;
    return sampleKeyframes({ keyframes, easing, composite, accumulatesIterations }, progress);
  }
}
