/** The event interfaces of HTML, CSS and their neighbours that only carry data. */

import type { Element } from "../nodes/element.ts";
import type { FontFace } from "../style/font-face.ts";
import type { Window } from "../window/window.ts";
import { Event, withEventFields } from "./event.ts";

const anyValue: unknown = null;
const noElement = null as Element | null;
const noString = null as string | null;
const noNumber = null as number | null;

export class ErrorEvent extends withEventFields(Event, {
  ...{ message: "", filename: "", lineno: 0, colno: 0 },
  error: undefined as unknown,
}) {}

export class MessageEvent extends withEventFields(Event, {
  ...{ data: anyValue, origin: "", lastEventId: "" },
  source: null as Window | null,
}) {}

export class BeforeUnloadEvent extends Event {
  private prompt = "";

  override get returnValue(): string {
    return this.prompt;
  }
  override set returnValue(value: string) {
    this.prompt = value;
  }
}

export class StorageEvent extends withEventFields(Event, {
  ...{ key: noString, oldValue: noString, newValue: noString },
  ...{ url: "", storageArea: anyValue },
}) {}

export class PromiseRejectionEvent extends withEventFields(Event, { promise: anyValue, reason: anyValue }) {}
export class HashChangeEvent extends withEventFields(Event, { oldURL: "", newURL: "" }) {}
export class PopStateEvent extends withEventFields(Event, { state: anyValue }) {}
export class PageTransitionEvent extends withEventFields(Event, { persisted: false }) {}
export class SubmitEvent extends withEventFields(Event, { submitter: noElement }) {}
export class ToggleEvent extends withEventFields(Event, { oldState: "", newState: "", source: noElement }) {}
export class ProgressEvent extends withEventFields(Event, { lengthComputable: false, loaded: 0, total: 0 }) {}
export class MediaQueryListEvent extends withEventFields(Event, { media: "", matches: false }) {}
export class FontFaceSetLoadEvent extends withEventFields(Event, { fontfaces: [] as readonly FontFace[] }) {}
export class AnimationEvent extends withEventFields(Event, { animationName: "", elapsedTime: 0, pseudoElement: "" }) {}
export class TransitionEvent extends withEventFields(Event, { propertyName: "", elapsedTime: 0, pseudoElement: "" }) {}
export class GamepadEvent extends withEventFields(Event, { gamepad: null }) {}
export class DeviceMotionEvent extends withEventFields(Event, { interval: 0 }) {}

export class DeviceOrientationEvent extends withEventFields(Event, {
  ...{ alpha: noNumber, beta: noNumber, gamma: noNumber },
  absolute: false,
}) {}
