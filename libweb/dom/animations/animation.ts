import { endTime } from "../../css/cascade/animations/timing.ts";
import { DOMException } from "../dom-exception.ts";
import { Event, withEventFields } from "../events/event.ts";
import { withEventHandlers } from "../events/event-handlers.ts";
import { EventTarget } from "../events/event-target.ts";
import type { Window } from "../window/window.ts";
import type { KeyframeEffect } from "./keyframe-effect.ts";
import type { DocumentTimeline } from "./timeline.ts";

const noTime = null as number | null;

export class AnimationPlaybackEvent extends withEventFields(Event, { currentTime: noTime, timelineTime: noTime }) {}

/** A promise that may be rejected with nobody listening. */
class Outcome {
  readonly promise: Promise<Animation>;
  isSettled = false;
  private settlers!: { resolve(animation: Animation): void; reject(reason: unknown): void };

  constructor() {
    this.promise = new Promise((resolve, reject) => {
      this.settlers = { resolve, reject };
    });
    this.promise.catch(() => {});
  }

  resolve(animation: Animation): this {
    this.isSettled = true;
    this.settlers.resolve(animation);
    return this;
  }

  abort(): void {
    this.settlers.reject(new DOMException("The animation was cancelled.", "AbortError"));
  }
}

let animationCount = 0;

/** https://drafts.csswg.org/web-animations-1/#the-animation-interface */
export class Animation extends withEventHandlers(EventTarget, ["onfinish", "oncancel"]) {
  id = "";
  /** @internal Later animations are composited over earlier ones. */
  order = animationCount++;
  private start: number | null = null;
  private hold: number | null = null;
  private rate = 1;
  private pendingTask: "play" | "pause" | null = null;
  private readiness = new Outcome().resolve(this);
  private completion = new Outcome();

  constructor(
    readonly effect: KeyframeEffect | null,
    readonly timeline: DocumentTimeline,
  ) {
    super();
    if (effect) effect.animation = this;
  }

  /** @internal */
  static construct(window: Window, effect: KeyframeEffect | null = null): Animation {
    return new Animation(effect, (effect?.target?.nodeDocument ?? window.document).timeline);
  }

  get startTime(): number | null {
    return this.start;
  }

  set startTime(time: number | null) {
    this.hold = time === null || this.rate === 0 ? this.currentTime : null;
    this.start = time;
    this.completePendingTask();
    this.changed();
  }

  get currentTime(): number | null {
    return this.hold ?? this.runningTime;
  }

  set currentTime(time: number | null) {
    if (time === null && this.currentTime !== null) throw new TypeError("The current time cannot be unset.");
    if (time === null) return;
    this.seek(time);
    if (this.pendingTask === "pause") this.completePendingTask();
    this.changed(true);
  }

  get playbackRate(): number {
    return this.rate;
  }

  set playbackRate(rate: number) {
    const time = this.currentTime;
    this.rate = rate;
    if (time !== null) this.seek(time);
    this.changed(true);
  }

  get playState(): "idle" | "running" | "paused" | "finished" {
    const time = this.currentTime;
    if (time === null) return "idle";
    if (this.start === null && this.pendingTask !== "play") return "paused";
    return (this.rate > 0 && time >= this.end) || (this.rate < 0 && time <= 0) ? "finished" : "running";
  }

  get pending(): boolean {
    return this.pendingTask !== null;
  }

  get ready(): Promise<Animation> {
    return this.readiness.promise;
  }

  get finished(): Promise<Animation> {
    return this.completion.promise;
  }

  play(): void {
    this.resume(true);
  }

  pause(): void {
    if (this.playState === "paused") return;
    this.hold = this.currentTime ?? this.rewoundTime();
    this.await("pause");
  }

  finish(): void {
    if (this.rate === 0 || (this.rate > 0 && this.end === Infinity)) {
      throw new DOMException("An animation that never ends cannot be finished.", "InvalidStateError");
    }
    this.hold = this.rate > 0 ? this.end : 0;
    this.start = this.timeline.currentTime - this.hold / this.rate;
    this.completePendingTask();
    this.changed(true);
    this.notifyIfFinished();
  }

  cancel(): void {
    if (this.playState === "idle") return;
    if (this.pendingTask) {
      this.readiness.abort();
      this.readiness = new Outcome();
      this.completePendingTask();
    }
    this.completion.abort();
    this.completion = new Outcome();
    this.hold = this.start = null;
    this.timeline.queueEvent(this, new AnimationPlaybackEvent("cancel", { timelineTime: this.timeline.currentTime }));
    this.changed();
  }

  reverse(): void {
    this.playbackRate = -this.rate;
    this.play();
  }

  updatePlaybackRate(rate: number): void {
    this.playbackRate = rate;
  }

  /** @internal Transitions lie under CSS animations, and those under the ones that scripts make. */
  get rank(): number {
    return 2;
  }

  /** @internal Whether it is playing, is yet to play, or is filling. */
  get isRelevant(): boolean {
    const phase = this.effect?.phase;
    return phase === "active" || phase === (this.rate < 0 ? "after" : "before") || this.effect?.progress !== undefined;
  }

  /** @internal */
  resume(rewinds: boolean): void {
    const time = this.currentTime;
    const isOutside = time === null || (this.rate >= 0 ? time < 0 || time >= this.end : time <= 0 || time > this.end);
    if (this.playState === "running" && !isOutside) return;
    this.hold = time === null || (rewinds && isOutside) ? this.rewoundTime() : time;
    this.await("play");
  }

  /** @internal The timeline has moved on to a new frame. */
  tick(): void {
    if (this.pendingTask === "play" && this.hold !== null) {
      this.start = this.timeline.currentTime - (this.rate === 0 ? 0 : this.hold / this.rate);
      if (this.rate !== 0) this.hold = null;
    }
    this.completePendingTask();
    this.changed();
    this.notifyIfFinished();
  }

  /** @internal https://drafts.csswg.org/web-animations-1/#update-an-animations-finished-state */
  changed(didSeek = false): void {
    const time = didSeek ? this.currentTime : this.runningTime;
    if (time !== null && this.start !== null && !this.pendingTask && this.rate !== 0) {
      const isPastEnd = this.rate > 0 ? time >= this.end : time <= 0;
      if (didSeek) this.start = this.timeline.currentTime - time / this.rate;
      if (!isPastEnd) this.hold = null;
      else
        this.hold = didSeek ? time : this.rate > 0 ? Math.max(this.hold ?? 0, this.end) : Math.min(this.hold ?? 0, 0);
    }
    if (this.completion.isSettled && this.playState !== "finished") this.completion = new Outcome();
    this.timeline.animationChanged(this);
  }

  /** @internal */
  override get ownerWindow(): Window | null {
    return this.timeline.document.defaultView;
  }

  private get end(): number {
    return this.effect ? endTime(this.effect.timing) : 0;
  }

  private get runningTime(): number | null {
    return this.start === null ? null : (this.timeline.currentTime - this.start) * this.rate;
  }

  private rewoundTime(): number {
    if (this.rate >= 0) return 0;
    if (this.end === Infinity)
      throw new DOMException("An animation that never ends cannot play backwards.", "InvalidStateError");
    return this.end;
  }

  private seek(time: number): void {
    if (this.hold !== null || this.start === null || this.rate === 0) this.hold = time;
    else this.start = this.timeline.currentTime - time / this.rate;
  }

  /** The time is held until the next frame, which carries the task out. */
  private await(task: "play" | "pause"): void {
    if (!this.pendingTask) this.readiness = new Outcome();
    this.pendingTask = task;
    this.start = null;
    this.changed();
  }

  private completePendingTask(): void {
    this.pendingTask = null;
    this.readiness.resolve(this);
  }

  private notifyIfFinished(): void {
    if (this.playState !== "finished" || this.completion.isSettled) return;
    this.completion.resolve(this);
    const times = { currentTime: this.currentTime, timelineTime: this.timeline.currentTime };
    this.timeline.queueEvent(this, new AnimationPlaybackEvent("finish", times));
  }
}
