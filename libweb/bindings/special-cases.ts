/** The few things that need to know of realms or of guest values, and so cannot be plain methods of the DOM. */
import { toJSString } from "../../libjs/runtime/conversions.ts";
import type { Definer } from "../../libjs/runtime/define.ts";
import { typeError } from "../../libjs/runtime/errors.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { captureStack } from "../../libjs/runtime/objects/error.ts";
import { NativeFunction } from "../../libjs/runtime/objects/function.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { registerProperty } from "../css/cascade/register-property.ts";
import type { PropertyDefinition } from "../css/cssom/property-registration.ts";
import { AbortSignal } from "../dom/events/abort.ts";
import type { HTMLOptionElement } from "../dom/html/forms/select-elements.ts";
import { HTML_NAMESPACE } from "../dom/infra/names.ts";
import { ScriptException } from "../dom/infra/script-errors.ts";
import type { Element } from "../dom/nodes/element.ts";
import { styleEngineOf } from "../dom/style/document-styles.ts";
import type { Window } from "../dom/window/window.ts";
import { interfaceNamed } from "./interface.ts";
import type { WindowRealm } from "./window-realm.ts";

type SpecialOperation = (receiver: unknown, values: unknown[], home: WindowRealm) => unknown;

export const SPECIAL_OPERATIONS: ReadonlyMap<string, SpecialOperation> = new Map<string, SpecialOperation>([
  [
    "Window.postMessage",
    (window, [message], home) => {
      const caller = home.engine.realmFor(captureStack(1)[0]?.owner.realm) ?? home;
      (window as Window).postMessage(message, "*", [], caller.window);
    },
  ],
  [
    "Window.reportError",
    (window, [error], home) => (window as Window).reportError(home.describeThrown(error as Value)),
  ],
  [
    "CSS.registerProperty",
    (_, [definition], home) => {
      const engine = styleEngineOf(home.window.document);
      if (engine) registerProperty(engine, definition as PropertyDefinition);
    },
  ],
  ["AbortSignal.timeout", (_, [delay], home) => AbortSignal.timeoutIn(home.window, delay as number)],
  [
    "AbortSignal.throwIfAborted",
    (signal, _, home) => {
      const { aborted, reason } = signal as AbortSignal;
      if (aborted) throw new ScriptException("The operation was aborted.", reason, home.window);
    },
  ],
]);

/** `new Image()`, `new Audio()` and `new Option()`. https://webidl.spec.whatwg.org/#legacy-factory-functions */
export function defineElementFactories(define: Definer, home: WindowRealm): void {
  const factory = (
    name: string,
    localName: string,
    attributes: string[],
    finish?: (element: Element, values: Value[]) => void,
  ): void => {
    const construct = (_: Value, ...values: Value[]): JSObject => {
      const element = home.window.document.createElementNS(HTML_NAMESPACE, localName);
      for (const [index, attribute] of attributes.entries()) {
        if (attribute && values[index] !== undefined) element.setAttribute(attribute, toJSString(values[index]));
      }
      finish?.(element, values);
      return home.toGuest(element) as JSObject;
    };
    const refuseCall = (): never => {
      throw typeError(`${name} must be called with 'new'.`);
    };
    const object = new NativeFunction(home.realm, name, 0, refuseCall, construct);
    object.putOwn("prototype", home.prototypeOf(interfaceNamed(`HTML${name}Element`)), Attributes.None);
    define.value(name, object);
  };
  factory("Image", "img", ["width", "height"]);
  factory("Audio", "audio", ["src"], element => element.setAttribute("preload", "auto"));
  factory("Option", "option", ["", "value"], (option, [text = "", , isDefault, isSelected]) => {
    option.textContent = toJSString(text);
    option.toggleAttribute("selected", !!isDefault);
    (option as HTMLOptionElement).selectedness = !!isSelected;
  });
}
