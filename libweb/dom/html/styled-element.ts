import { InlineStyle } from "../../css/cssom/css-style-declaration.ts";
import { StylePropertyMap } from "../../css/typed-om/style-property-map.ts";
import { FOR_FOCUS } from "../../layout/view/scroll-into-view.ts";
import { DOMStringMap } from "../collections/dom-string-map.ts";
import { setEventHandler, withEventHandlers } from "../events/event-handlers.ts";
import type { EventTarget } from "../events/event-target.ts";
import { GLOBAL_EVENT_HANDLERS } from "../generated/event-handler-names.ts";
import { scrollIntoView } from "../geometry/boxed-element.ts";
import { parseInteger } from "../infra/numbers.ts";
import { Element } from "../nodes/element.ts";
import { viewOf } from "../style/document-styles.ts";
import { isFocusableByDefault } from "./interaction.ts";
import { boolean, reflecting, string } from "./reflection.ts";

const HANDLER_NAMES: ReadonlySet<string> = new Set(GLOBAL_EVENT_HANDLERS);
const ATTRIBUTES = { autofocus: boolean("autofocus"), nonce: string("nonce") };

/** What HTML, SVG and MathML elements share. https://html.spec.whatwg.org/#htmlorsvgelement */
export class StyledElement extends withEventHandlers(reflecting(Element, ATTRIBUTES), GLOBAL_EVENT_HANDLERS) {
  private inlineStyle: InlineStyle | null = null;
  private inlineStyleMap: StylePropertyMap | null = null;
  private isWritingStyle = false;
  private dataRecord: Record<string, string | undefined> | null = null;

  get style(): InlineStyle {
    if (this.inlineStyle) return this.inlineStyle;
    this.inlineStyle = new InlineStyle({
      quirks: () => this.nodeDocument.mode === "quirks",
      changed: () => {
        this.isWritingStyle = true;
        this.setAttributeValue("style", this.style.cssText);
        this.isWritingStyle = false;
      },
    });
    const text = this.attributeValue("style");
    if (text) this.inlineStyle.reparse(text);
    return this.inlineStyle;
  }
  set style(text: InlineStyle | string) {
    this.style.cssText = String(text);
  }

  get attributeStyleMap(): StylePropertyMap {
    this.inlineStyleMap ??= new StylePropertyMap(this.style);
    return this.inlineStyleMap;
  }

  get dataset(): Record<string, string | undefined> {
    this.dataRecord ??= new DOMStringMap(this).asRecord();
    return this.dataRecord;
  }

  get tabIndex(): number {
    return parseInteger(this.attributeValue("tabindex")) ?? (isFocusableByDefault(this) ? 0 : -1);
  }
  set tabIndex(index: number) {
    this.setAttributeValue("tabindex", String(index));
  }

  focus(options: { focusVisible?: boolean; preventScroll?: boolean } = {}): void {
    this.nodeDocument.interaction.focus(this, options.focusVisible);
    if (!options.preventScroll && this.hasState("focus") && viewOf(this)?.tryUpdate()) scrollIntoView(this, FOR_FOCUS);
  }

  blur(): void {
    this.nodeDocument.interaction.blur(this);
  }

  /** @internal */
  override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
    super.attributeChanged(name, oldValue, value);
    if (this.isConnected) this.nodeDocument.interaction.reconsiderFocus();
    if (name === "style") {
      if (!this.isWritingStyle) this.inlineStyle?.reparse(value ?? "");
    } else if (name.startsWith("on")) {
      const holder = this.eventHandlerHolder(name);
      if (holder) setEventHandler(holder, name, value);
    }
  }

  /** @internal The target whose event handler a content attribute sets. */
  protected eventHandlerHolder(name: string): EventTarget | null {
    return HANDLER_NAMES.has(name) ? this : null;
  }
}

export class MathMLElement extends StyledElement {}
