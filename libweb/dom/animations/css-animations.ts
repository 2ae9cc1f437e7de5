/** The animations that an element's style starts: https://drafts.csswg.org/css-animations-2/ and css-transitions-2. */
import {
  type AnimationRequest,
  listsTransition,
  requestedAnimations,
  requestedTransitions,
  type TransitionRequest,
} from "../../css/cascade/animations/animation-properties.ts";
import { interpolate, interpolateSmoothly } from "../../css/cascade/animations/animation-types.ts";
import { type EffectSample, keyframesOfRule } from "../../css/cascade/animations/keyframes.ts";
import { activeDuration, type Phase, type Progress } from "../../css/cascade/animations/timing.ts";
import type { PropertyKey } from "../../css/cascade/cascaded-style.ts";
import type { ComputedStyle } from "../../css/cascade/computed/computed-style.ts";
import type { CSSKeyframesRule } from "../../css/cssom/rules/keyframes-rules.ts";
import { PROPERTY_NAMES } from "../../css/generated/properties.ts";
import { valuesEqual } from "../../css/values/serialize.ts";
import type { Value } from "../../css/values/value.ts";
import { AnimationEvent, TransitionEvent } from "../events/platform-events.ts";
import type { Element } from "../nodes/element.ts";
import { Animation } from "./animation.ts";
import { KeyframeEffect } from "./keyframe-effect.ts";

interface Target {
  readonly element: Element;
  /** With its colons. */
  readonly pseudoElement: string | null;
}

/** An animation that reports its phases to the element whose style started it. */
abstract class OwnedAnimation extends Animation {
  declare readonly effect: KeyframeEffect;
  private reportedPhase: Phase = "idle";
  private reportedIteration = 0;

  constructor(
    effect: KeyframeEffect,
    protected readonly owner: Element,
  ) {
    super(effect, owner.nodeDocument.timeline);
  }

  /** @internal */
  override tick(): void {
    super.tick();
    const { phase, progress, timing } = this.effect;
    const [old, iteration] = [this.reportedPhase, progress?.iteration ?? 0];
    const length = activeDuration(timing);
    const start = Math.max(0, Math.min(-timing.delay, length));
    if (phase === "idle") {
      if (old !== "idle" && old !== "after") this.report("cancel", start);
    } else if (phase !== old) {
      if (old === "idle") this.report("run", start);
      if (old !== "active" && !(old === "idle" && phase === "before"))
        this.report("start", old === "after" ? length : start);
      if (phase === "after" || (phase === "before" && old !== "idle"))
        this.report("end", phase === "after" ? length : start);
    } else if (phase === "active" && iteration !== this.reportedIteration)
      this.report("iteration", iteration * timing.duration);
    this.reportedPhase = phase;
    this.reportedIteration = iteration;
  }

  protected abstract report(stage: "run" | "start" | "iteration" | "end" | "cancel", elapsed: number): void;
}

export class CSSAnimation extends OwnedAnimation {
  private wasPaused: boolean | undefined = undefined;

  /** @internal */
  constructor(
    { element, pseudoElement }: Target,
    readonly animationName: string,
  ) {
    super(new KeyframeEffect(element, null, { pseudoElement }), element);
  }

  /** @internal */
  override get rank(): number {
    return 1;
  }

  /** @internal */
  follow({ timing, keyframeEasing, composite, isPaused }: AnimationRequest, rule: CSSKeyframesRule): void {
    Object.assign(this.effect, { timing, keyframeEasing, operation: composite, keyframes: keyframesOfRule(rule) });
    if (isPaused !== this.wasPaused && isPaused) this.pause();
    else if (isPaused !== this.wasPaused) this.resume(false);
    this.wasPaused = isPaused;
    this.changed();
  }

  protected report(stage: string, elapsed: number): void {
    const init = {
      bubbles: true,
      animationName: this.animationName,
      elapsedTime: elapsed / 1000,
      pseudoElement: this.effect.pseudoElement ?? "",
    };
    if (stage !== "run") this.timeline.queueEvent(this.owner, new AnimationEvent(`animation${stage}`, init));
  }
}

interface TransitionValues {
  readonly key: PropertyKey;
  readonly from: Value;
  readonly to: Value;
  /** https://drafts.csswg.org/css-transitions-1/#reversing */
  readonly reversingStart: Value;
  readonly shortening: number;
}

class TransitionEffect extends KeyframeEffect {
  constructor(
    { element, pseudoElement }: Target,
    readonly values: TransitionValues,
  ) {
    super(element, null, { pseudoElement });
  }

  override sample({ progress }: Progress): EffectSample {
    const { key, from, to } = this.values;
    return {
      isTransition: true,
      keys: [key],
      apply: (asked, underlying, style) => (asked === key ? interpolate(key, from, to, progress, style) : underlying),
    };
  }
}

export class CSSTransition extends OwnedAnimation {
  readonly transitionProperty: string;
  /** @internal */ readonly values: TransitionValues;

  /** @internal */
  constructor(target: Target, values: TransitionValues, { timing }: TransitionRequest) {
    super(new TransitionEffect(target, values), target.element);
    const { key, shortening } = values;
    this.values = values;
    this.transitionProperty = typeof key === "string" ? key : PROPERTY_NAMES[key];
    this.effect.timing = {
      ...timing,
      duration: timing.duration * shortening,
      delay: timing.delay * (timing.delay < 0 ? shortening : 1),
    };
    this.play();
  }

  /** @internal */
  override get rank(): number {
    return 0;
  }

  protected report(stage: string, elapsed: number): void {
    const init = {
      bubbles: true,
      propertyName: this.transitionProperty,
      elapsedTime: elapsed / 1000,
      pseudoElement: this.effect.pseudoElement ?? "",
    };
    this.timeline.queueEvent(this.owner, new TransitionEvent(`transition${stage}`, init));
  }
}

function read(style: ComputedStyle, key: PropertyKey): Value | undefined {
  return typeof key === "string" ? style.custom(key) : style.get(key);
}

/** The CSS animations and transitions of one element or pseudo-element. */
export class StyleAnimations {
  /** The style, without animations, at the last update. Undefined if the element was not rendered. */
  style: ComputedStyle | undefined = undefined;
  private animations: CSSAnimation[] = [];
  private readonly transitions = new Map<PropertyKey, CSSTransition>();

  constructor(private readonly target: Target) {}

  /** `before` is what transitions start from. */
  update(style: ComputedStyle | undefined, before: ComputedStyle | undefined): void {
    this.updateAnimations(style);
    const requests = style && before ? requestedTransitions(style) : new Map<PropertyKey, TransitionRequest>();
    for (const key of new Set([...requests.keys(), ...this.transitions.keys()]))
      this.updateTransition(key, requests.get(key), style, before);
    this.style = style;
  }

  private updateAnimations(style: ComputedStyle | undefined): void {
    const { element } = this.target;
    const old = this.animations;
    this.animations = [];
    for (const request of style ? requestedAnimations(style) : []) {
      const keyframesIn = (tree: Element["containingShadowRoot"]): CSSKeyframesRule | undefined =>
        style?.generation.rules.rulesOf(tree ?? element.nodeDocument).keyframes.get(request.name);
      const rule =
        keyframesIn(element.containingShadowRoot) ?? keyframesIn(element.attachedShadowRoot) ?? keyframesIn(null);
      if (!rule) continue;
      const index = old.findIndex(({ animationName }) => animationName === request.name);
      const animation = index < 0 ? new CSSAnimation(this.target, request.name) : old.splice(index, 1)[0];
      animation.order = this.animations.push(animation);
      animation.follow(request, rule);
    }
    for (const animation of old) animation.cancel();
  }

  /** https://drafts.csswg.org/css-transitions-1/#starting */
  private updateTransition(
    key: PropertyKey,
    request: TransitionRequest | undefined,
    style: ComputedStyle | undefined,
    before: ComputedStyle | undefined,
  ): void {
    const to = style && read(style, key);
    const existing = this.transitions.get(key);
    if (existing && to && valuesEqual(existing.values.to, to) && (request || listsTransition(style, key))) return;
    const progress = existing?.effect.progress?.progress;
    const running = progress === undefined ? undefined : existing?.values;
    const from =
      running && style ? interpolate(key, running.from, running.to, progress ?? 0, style) : before && read(before, key);
    if (running) existing?.cancel();
    this.transitions.delete(key);
    if (!request || !style || !from || !to || valuesEqual(from, to)) return;
    if (!request.allowsDiscrete && !interpolateSmoothly(key, from, to, 0.5, style)) return;
    const reversed = running && valuesEqual(running.reversingStart, to) ? running : undefined;
    const shortening = reversed ? Math.min(Math.abs(1 - reversed.shortening * (1 - (progress ?? 0))), 1) : 1;
    this.transitions.set(
      key,
      new CSSTransition(this.target, { key, from, to, reversingStart: reversed?.to ?? from, shortening }, request),
    );
  }
}
