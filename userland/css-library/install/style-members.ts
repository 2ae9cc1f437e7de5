/** Gives an emulator's window and nodes our computed styles and our CSSOM. */
import { registerProperty } from "../../../libweb/css/cascade/register-property.ts";
import {
  createComputedDeclaration,
  parsePseudoElement,
} from "../../../libweb/css/cascade/resolved/computed-declaration.ts";
import { CSS } from "../../../libweb/css/cssom/css-namespace.ts";
import { CSSRuleList } from "../../../libweb/css/cssom/css-rule.ts";
import { CSSStyleDeclaration, CSSStyleProperties } from "../../../libweb/css/cssom/css-style-declaration.ts";
import { StyleSheet } from "../../../libweb/css/cssom/css-style-sheet.ts";
import { MediaList } from "../../../libweb/css/cssom/media-list.ts";
import type { PropertyDefinition } from "../../../libweb/css/cssom/property-registration.ts";
import { StyleSheetList } from "../../../libweb/css/cssom/style-sheet-list.ts";
import { type TreeElement, TreeNodeType, type TreeParent } from "../../../libweb/css/tree.ts";
import * as cssom from "../cssom-classes.ts";
import {
  asInTree,
  type EmulatedDocument,
  type EmulatedElement,
  type EmulatedEvent,
  type EmulatedRoot,
  type EmulatedSheet,
  type EmulatedWindow,
  prototypesOf,
  realWindowOf,
} from "./emulator.ts";
import type { EmulatorStyles } from "./emulator-styles.ts";
import { styleAttributeOf } from "./inline-styles.ts";
import type { Patches } from "./patches.ts";

/** The setters and methods that change a control's state with no mutation record. */
const CONTROL_MEMBERS = [
  ...["checked", "indeterminate", "selected", "selectedIndex", "value", "valueAsDate", "valueAsNumber", "files"],
  ...["setCustomValidity", "setRangeText", "stepDown", "stepUp", "reset"],
];
const CONTROLS = ["Button", "Form", "Input", "Option", "Select", "TextArea"].map(name => `HTML${name}Element`);

export function styleGlobals(window: EmulatedWindow, styles: EmulatorStyles): object {
  const namespace = {
    ...CSS,
    registerProperty: (definition: PropertyDefinition): void => registerProperty(styles.engine, definition),
  };
  return {
    ...cssom,
    ...{ CSSStyleDeclaration, CSSStyleProperties, CSSRuleList, MediaList, StyleSheet, StyleSheetList },
    CSS: Object.assign(Object.create(window.CSS ?? Object.prototype), namespace),
    getComputedStyle(element: TreeElement, pseudoElement?: string | null): object {
      if (element?.nodeType !== TreeNodeType.Element) throw new TypeError("getComputedStyle takes an element.");
      const { defaultView } = element.ownerDocument as EmulatedDocument;
      const isInFrame = defaultView && defaultView.document !== styles.document;
      if (isInFrame) return defaultView.getComputedStyle(element, pseudoElement);
      const node = asInTree(element);
      const key = parsePseudoElement(pseudoElement);
      return createComputedDeclaration(
        () => (key === undefined ? undefined : styles.styleOf(node, key)),
        id => styles.view.usedValuesOf(node, key)(id),
      );
    },
  };
}

export function overrideStyleMembers(window: EmulatedWindow, styles: EmulatorStyles, patches: Patches): void {
  const { document, sheets } = styles;
  const sheetOf = (owner: EmulatedElement): cssom.CSSStyleSheet | null => {
    styles.update();
    return sheets.sheetOf(owner);
  };
  patches.override<EmulatedElement>(prototypesOf(window, "HTMLElement", "SVGElement"), document, {
    get style(): CSSStyleProperties {
      return styleAttributeOf(this).style;
    },
    set style(text: unknown) {
      styleAttributeOf(this).style.cssText = String(text ?? "");
    },
  });
  const owners = prototypesOf(window, "HTMLStyleElement", "SVGStyleElement", "HTMLLinkElement");
  patches.override<EmulatedElement>(owners, document, {
    get sheet(): cssom.CSSStyleSheet | null {
      return sheetOf(this);
    },
  });
  patches.override<EmulatedElement>(prototypesOf(window, "HTMLStyleElement"), document, {
    get disabled(): boolean {
      return sheetOf(this)?.disabled ?? false;
    },
    set disabled(isDisabled: unknown) {
      const sheet = sheetOf(this);
      if (sheet) sheet.disabled = Boolean(isDisabled);
    },
  });
  patches.override<EmulatedRoot>(prototypesOf(window, "Document", "ShadowRoot"), document, {
    get styleSheets(): object {
      return sheets.listOf(this, () => styles.update());
    },
    get adoptedStyleSheets(): EmulatedSheet[] {
      return sheets.adoptedBy(this);
    },
    set adoptedStyleSheets(adopted: Iterable<EmulatedSheet>) {
      sheets.adopt(this, adopted);
    },
  });
}

/** jsdom still parses each sheet, and would log "Could not parse CSS stylesheet" for CSS that now works. */
export function silenceParser(window: EmulatedWindow, patches: Patches): void {
  const virtualConsole = Reflect.get(realWindowOf(window), "_virtualConsole");
  const emit = virtualConsole?.emit;
  if (!emit) return;
  patches.assign(virtualConsole, {
    emit: (name: string, ...values: { type?: string }[]): boolean =>
      (name === "jsdomError" && /^css.parsing$/.test(values[0]?.type ?? "")) ||
      emit.call(virtualConsole, name, ...values),
  });
}

/** Tells the cascade of the changes that a MutationObserver does not see. */
export function watchStates(window: EmulatedWindow, styles: EmulatorStyles, patches: Patches): void {
  const { document } = styles;
  const stateChanged = (): void => styles.stateChanged();
  const listen = (type: string, listener: (event: EmulatedEvent) => void): void => {
    document.addEventListener(type, listener, true);
    patches.onUndo(() => document.removeEventListener(type, listener, true));
  };

  patches.watch(prototypesOf(window, ...CONTROLS), document, CONTROL_MEMBERS, stateChanged);
  // React gives each control setters of its own, which keep calling the ones that the prototype had at the time.
  for (const control of document.querySelectorAll("input, textarea")) {
    const keys = CONTROL_MEMBERS.filter(key => Object.getOwnPropertyDescriptor(control, key)?.set);
    patches.watch([control], document, keys, stateChanged);
  }
  // A click toggles a control before any listener runs, and may undo that, or reset a form, after the last.
  listen("click", stateChanged);
  patches.watch(prototypesOf(window, "HTMLElement"), document, ["click"], stateChanged);
  patches.watch(prototypesOf(window, "Element"), document, ["dispatchEvent"], (_, [event]) => {
    if ((event as EmulatedEvent).type === "click") stateChanged();
  });

  patches.watch<TreeElement>(prototypesOf(window, "Element"), document, ["attachShadow"], (host, _, root) => {
    styles.flatTree.rootAttached(host, root as TreeParent);
    styles.slotsChanged(host);
  });
  const { customElements } = window;
  if (customElements) patches.watch([customElements], customElements, ["define", "upgrade"], stateChanged);
  listen("load", ({ target }) => {
    if ((target as EmulatedElement).localName === "link") styles.sheets.ownerChanged(target as EmulatedElement);
  });
}
