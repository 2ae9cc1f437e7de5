/** https://w3c.github.io/uievents/ and https://w3c.github.io/pointerevents/ */
import type { Window } from "../window/window.ts";
import { Event, withEventFields } from "./event.ts";
import type { EventTarget } from "./event-target.ts";

const MODIFIER_KEYS = { ctrlKey: false, altKey: false, shiftKey: false, metaKey: false };
const RELATED_TARGET = { relatedTarget: null as EventTarget | null };

function modifierState(event: typeof MODIFIER_KEYS, key: string): boolean {
  const states = { Control: event.ctrlKey, Alt: event.altKey, Shift: event.shiftKey, Meta: event.metaKey };
  return Reflect.get(states, key) === true;
}

/** The legacy `init…Event` methods take these three arguments, and then one for each of `fields`. */
type LegacyArguments = [type: string, bubbles?: boolean, cancelable?: boolean, ...values: unknown[]];

function initLegacyEvent(event: Event, fields: string, [type, bubbles, cancelable, ...values]: LegacyArguments): void {
  if (event.isDispatching) return;
  event.initEvent(type, bubbles, cancelable);
  const names = fields.split(" ");
  for (const [index, value] of values.slice(0, names.length).entries()) Reflect.set(event, names[index], value);
}

export class UIEvent extends withEventFields(Event, { view: null as Window | null, detail: 0, which: 0 }) {
  initUIEvent(...values: LegacyArguments): void {
    initLegacyEvent(this, "view detail", values);
  }
}

export class FocusEvent extends withEventFields(UIEvent, RELATED_TARGET) {}

export class MouseEvent extends withEventFields(UIEvent, {
  ...MODIFIER_KEYS,
  ...RELATED_TARGET,
  ...{ screenX: 0, screenY: 0, clientX: 0, clientY: 0, movementX: 0, movementY: 0, button: 0, buttons: 0 },
}) {
  /** @internal */
  override get isActivation(): boolean {
    return this.type === "click";
  }

  get x(): number {
    return this.clientX;
  }

  get y(): number {
    return this.clientY;
  }

  get pageX(): number {
    return this.clientX + (this.view?.scrollX ?? 0);
  }

  get pageY(): number {
    return this.clientY + (this.view?.scrollY ?? 0);
  }

  getModifierState(key: string): boolean {
    return modifierState(this, key);
  }

  initMouseEvent(...values: LegacyArguments): void {
    const fields = "view detail screenX screenY clientX clientY ctrlKey altKey shiftKey metaKey button relatedTarget";
    initLegacyEvent(this, fields, values);
  }
}

export class PointerEvent extends withEventFields(MouseEvent, {
  ...{ pointerId: 0, pointerType: "", isPrimary: false, width: 1, height: 1 },
  ...{ pressure: 0, tangentialPressure: 0, tiltX: 0, tiltY: 0, twist: 0 },
}) {}

export class WheelEvent extends withEventFields(MouseEvent, { deltaX: 0, deltaY: 0, deltaZ: 0, deltaMode: 0 }) {}

export class DragEvent extends withEventFields(MouseEvent, { dataTransfer: null }) {}

export class KeyboardEvent extends withEventFields(UIEvent, {
  ...MODIFIER_KEYS,
  ...{ key: "", code: "", location: 0, repeat: false, isComposing: false, charCode: 0, keyCode: 0 },
}) {
  getModifierState(key: string): boolean {
    return modifierState(this, key);
  }

  initKeyboardEvent(...values: LegacyArguments): void {
    initLegacyEvent(this, "view key location ctrlKey altKey shiftKey metaKey", values);
  }
}

export class TouchEvent extends withEventFields(UIEvent, MODIFIER_KEYS) {}

export class InputEvent extends withEventFields(UIEvent, {
  data: null as string | null,
  isComposing: false,
  inputType: "",
}) {}

export class CompositionEvent extends withEventFields(UIEvent, { data: "" }) {
  initCompositionEvent(...values: LegacyArguments): void {
    initLegacyEvent(this, "view data", values);
  }
}

export class TextEvent extends withEventFields(UIEvent, { data: "" }) {
  initTextEvent(...values: LegacyArguments): void {
    initLegacyEvent(this, "view data", values);
  }
}
