import { DOMException } from "../dom-exception.ts";
import { asciiLowercase } from "../infra/strings.ts";
import { CustomEvent, Event } from "./event.ts";
import * as platform from "./platform-events.ts";
import * as ui from "./ui-events.ts";

const CLASSES: Record<string, new (type: string) => Event> = {
  beforeunloadevent: platform.BeforeUnloadEvent,
  compositionevent: ui.CompositionEvent,
  customevent: CustomEvent,
  devicemotionevent: platform.DeviceMotionEvent,
  deviceorientationevent: platform.DeviceOrientationEvent,
  dragevent: ui.DragEvent,
  event: Event,
  events: Event,
  focusevent: ui.FocusEvent,
  hashchangeevent: platform.HashChangeEvent,
  htmlevents: Event,
  keyboardevent: ui.KeyboardEvent,
  messageevent: platform.MessageEvent,
  mouseevent: ui.MouseEvent,
  mouseevents: ui.MouseEvent,
  storageevent: platform.StorageEvent,
  svgevents: Event,
  textevent: ui.TextEvent,
  uievent: ui.UIEvent,
  uievents: ui.UIEvent,
};

/** https://dom.spec.whatwg.org/#dom-document-createevent */
export function createLegacyEvent(interfaceName: string): Event {
  const key = asciiLowercase(interfaceName);
  if (!Object.hasOwn(CLASSES, key)) {
    throw new DOMException(`createEvent cannot make a '${interfaceName}'.`, "NotSupportedError");
  }
  const event = new CLASSES[key]("");
  event.isInitialized = false;
  return event;
}
