/** Custom elements, which a page's scripts define. https://html.spec.whatwg.org/#custom-elements */
import { DOMException } from "../dom-exception.ts";
import { type ExpandedName, HTML_NAMESPACE, isValidCustomElementName } from "../infra/names.ts";
import { reportException } from "../infra/script-errors.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import type { ShadowRoot } from "../nodes/shadow-root.ts";
import { isElement, shadowIncludingInclusiveDescendants } from "../nodes/tree.ts";
import { clearReactions, enqueueReaction } from "./custom-element-reactions.ts";
import { elementClassFor } from "./element-classes.ts";
import { HTMLUnknownElement } from "./html-element.ts";

export const LIFECYCLE_CALLBACKS = [
  "connectedCallback",
  "disconnectedCallback",
  "connectedMoveCallback",
  "adoptedCallback",
  "attributeChangedCallback",
] as const;

type CallbackName = (typeof LIFECYCLE_CALLBACKS)[number];

/** What the bindings read from a page's class. */
export interface ClassDetails {
  readonly callbacks: Partial<Record<CallbackName, (this: Element, ...values: unknown[]) => void>>;
  readonly observedAttributes: readonly string[];
  readonly disabledFeatures: readonly string[];
}

/** A page's class, as the bindings present it. */
export interface CustomElementConstructor {
  readonly isConstructor: boolean;
  readDetails(): ClassDetails;
  create(): Element;
}

interface Definition extends ClassDetails {
  readonly name: string;
  readonly localName: string;
  readonly elementClass: CustomElementConstructor;
  /** The elements that are being upgraded. Null stands for one whose constructor has already called `super()`. */
  readonly constructionStack: (Element | null)[];
}

/** What an element has once it has a definition. */
export class CustomElement {
  state: "failed" | "custom" = "failed";
  private internals: ElementInternals | null = null;

  constructor(
    private readonly element: Element,
    readonly definition: Definition,
  ) {}

  enqueue(name: CallbackName, ...values: unknown[]): void {
    if (this.state === "custom") this.enqueueCallback(name, values);
  }

  enqueueMove(): void {
    if (this.definition.callbacks.connectedMoveCallback) this.enqueue("connectedMoveCallback");
    else for (const name of ["disconnectedCallback", "connectedCallback"] as const) this.enqueue(name);
  }

  enqueueAttributeChange(name: string, oldValue: string | null, value: string | null, namespace: string | null): void {
    this.enqueue("attributeChangedCallback", name, oldValue, value, namespace);
  }

  hasState(state: string): boolean {
    return state.startsWith("state(") && !!this.internals?.states.has(state.slice("state(".length, -1));
  }

  attachInternals(): ElementInternals {
    if (this.internals || this.element.isValue !== null || this.definition.disabledFeatures.includes("internals")) {
      throw new DOMException("The element's internals are disabled or already attached.", "NotSupportedError");
    }
    this.internals = new ElementInternals(this.element);
    return this.internals;
  }

  /** https://html.spec.whatwg.org/#concept-upgrade-an-element */
  upgrade(): void {
    const { element, definition } = this;
    for (const { localName, value, namespaceURI } of element.attributeList) {
      this.enqueueCallback("attributeChangedCallback", [localName, null, value, namespaceURI]);
    }
    if (element.isConnected) this.enqueueCallback("connectedCallback", []);
    definition.constructionStack.push(element);
    try {
      if (definition.elementClass.create() !== element) throw new TypeError("The constructor returned another object.");
      this.state = "custom";
      element.stateChanged();
    } catch (error) {
      clearReactions(element);
      throw error;
    } finally {
      definition.constructionStack.pop();
    }
  }

  private enqueueCallback(name: CallbackName, values: unknown[]): void {
    const { callbacks, observedAttributes } = this.definition;
    const callback = callbacks[name];
    if (!callback || (name === "attributeChangedCallback" && !observedAttributes.includes(values[0] as string))) return;
    enqueueReaction(this.element, () => callback.apply(this.element, values));
  }
}

export class CustomStateSet extends Set<string> {
  constructor(private readonly element: Element) {
    super();
  }

  override add(state: string): this {
    this.element.stateChanged();
    return super.add(state);
  }

  override delete(state: string): boolean {
    this.element.stateChanged();
    return super.delete(state);
  }

  override clear(): void {
    this.element.stateChanged();
    super.clear();
  }
}

export class ElementInternals {
  readonly states: CustomStateSet;

  constructor(private readonly element: Element) {
    this.states = new CustomStateSet(element);
  }

  get shadowRoot(): ShadowRoot | null {
    return this.element.attachedShadowRoot;
  }
}

function notSupported(message: string): DOMException {
  return new DOMException(message, "NotSupportedError");
}

function validateCustomName(name: string): void {
  if (!isValidCustomElementName(name)) throw new DOMException(`'${name}' is not a custom element name.`, "SyntaxError");
}

export class CustomElementRegistry {
  private readonly definitions = new Map<string, Definition>();
  private readonly waiting = new Map<string, ((elementClass: CustomElementConstructor) => void)[]>();
  private isDefining = false;

  constructor(private readonly currentDocument: () => Document) {}

  define(name: string, elementClass: CustomElementConstructor, options: { extends?: string } = {}): void {
    if (!elementClass.isConstructor) throw new TypeError("A custom element needs a class.");
    validateCustomName(name);
    if (this.definitions.has(name)) throw notSupported(`'${name}' is already defined.`);
    if (this.getName(elementClass) !== null) throw notSupported("The class is already defined under another name.");
    const base = options.extends;
    if (base !== undefined && (base.includes("-") || elementClassFor(HTML_NAMESPACE, base) === HTMLUnknownElement)) {
      throw notSupported(`'${base}' is not a built-in element.`);
    }
    if (this.isDefining) throw notSupported("Another element is being defined.");
    this.isDefining = true;
    try {
      const details = elementClass.readDetails();
      this.definitions.set(name, { ...details, name, localName: base ?? name, elementClass, constructionStack: [] });
    } finally {
      this.isDefining = false;
    }
    this.upgrade(this.currentDocument());
    for (const resolve of this.waiting.get(name)?.splice(0) ?? []) resolve(elementClass);
  }

  get(name: string): CustomElementConstructor | undefined {
    return this.definitions.get(name)?.elementClass;
  }

  getName(elementClass: CustomElementConstructor): string | null {
    return [...this.definitions.values()].find(entry => entry.elementClass === elementClass)?.name ?? null;
  }

  whenDefined(name: string): Promise<CustomElementConstructor> {
    validateCustomName(name);
    return new Promise(resolve => {
      const elementClass = this.get(name);
      if (elementClass) resolve(elementClass);
      else this.waiting.set(name, [...(this.waiting.get(name) ?? []), resolve]);
    });
  }

  upgrade(root: Node): void {
    for (const node of shadowIncludingInclusiveDescendants(root)) if (isElement(node)) this.tryUpgrade(node);
  }

  tryUpgrade(element: Element): void {
    const definition = element.custom ? undefined : this.lookUp(element, element.isValue);
    if (!definition) return;
    enqueueReaction(element, () => {
      if (element.custom) return;
      element.custom = new CustomElement(element, definition);
      element.custom.upgrade();
    });
  }

  /** What `createElement` does for an autonomous custom element. Null for any other element. */
  construct(name: ExpandedName, isValue: string | null): Element | null {
    const definition = this.lookUp(name, isValue);
    if (definition?.name !== name.localName) return null;
    const document = this.currentDocument();
    try {
      const element = definition.elementClass.create();
      if (element.hasAttributes() || element.firstChild || element.parentNode || element.localName !== name.localName) {
        throw notSupported("A constructor must leave its element without attributes, children and parent.");
      }
      return element;
    } catch (error) {
      reportException(error, document.defaultView);
      const failed = new HTMLUnknownElement(document, name.localName, HTML_NAMESPACE, name.prefix);
      failed.custom = new CustomElement(failed, definition);
      return failed;
    }
  }

  /** The element that `super()` returns. https://html.spec.whatwg.org/#html-element-constructors */
  elementForConstructor(elementClass: CustomElementConstructor, builtInClass: unknown): Element {
    const definition = this.definitions.get(this.getName(elementClass) ?? "");
    if (!definition || elementClassFor(HTML_NAMESPACE, definition.localName) !== builtInClass) {
      throw new TypeError("Illegal constructor");
    }
    const { constructionStack, localName, name } = definition;
    if (constructionStack.length > 0) {
      const [element] = constructionStack.splice(-1, 1, null);
      if (!element) throw new TypeError("The element has already been constructed.");
      return element;
    }
    const expandedName = { namespaceURI: HTML_NAMESPACE, prefix: null, localName };
    const element = this.currentDocument().createPlainElement(expandedName, name === localName ? null : name);
    element.custom = new CustomElement(element, definition);
    element.custom.state = "custom";
    return element;
  }

  private lookUp({ namespaceURI, localName }: ExpandedName, isValue: string | null): Definition | undefined {
    const definition = this.definitions.get(localName) ?? this.definitions.get(isValue ?? "");
    return namespaceURI === HTML_NAMESPACE && definition?.localName === localName ? definition : undefined;
  }
}
