import { DOMException } from "../dom-exception.ts";
import { validateName } from "../infra/names.ts";
import type { Element } from "../nodes/element.ts";
import { IMPLEMENTATION } from "./live-list.ts";

function attributeNameOf(name: string): string {
  return `data-${name.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`)}`;
}

/** https://html.spec.whatwg.org/#domstringmap */
export class DOMStringMap {
  constructor(private readonly element: Element) {}

  supportedPropertyNames(): string[] {
    return this.element
      .getAttributeNames()
      .filter(name => /^data-[^A-Z]*$/.test(name))
      .map(name => name.slice(5).replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase()));
  }

  namedItem(name: string): string | null {
    return /-[a-z]/.test(name) ? null : this.element.attributeValue(attributeNameOf(name));
  }

  setNamedItem(name: string, value: string): void {
    if (/-[a-z]/.test(name)) throw new DOMException(`'${name}' must be written in camel case.`, "SyntaxError");
    validateName(attributeNameOf(name), "attribute");
    this.element.setAttributeValue(attributeNameOf(name), value);
  }

  deleteNamedItem(name: string): void {
    this.element.setAttributeValue(attributeNameOf(name), null);
  }

  /** The map as host code uses it: every string key is an entry, even "namedItem". */
  asRecord(): Record<string, string | undefined> {
    const entry = (key: string | symbol): string | undefined =>
      (typeof key === "string" ? this.namedItem(key) : null) ?? undefined;
    return new Proxy<Record<string, string | undefined>>(
      {},
      {
        get: (target, key) => (key === IMPLEMENTATION ? this : (entry(key) ?? Reflect.get(target, key))),
        has: (_, key) => entry(key) !== undefined,
        ownKeys: () => [...new Set(this.supportedPropertyNames())],
        getOwnPropertyDescriptor: (_, key) =>
          entry(key) === undefined
            ? undefined
            : { value: entry(key), writable: true, enumerable: true, configurable: true },
        set: (_, key, value) => {
          this.setNamedItem(String(key), value);
          return true;
        },
        deleteProperty: (_, key) => {
          if (entry(key) !== undefined) this.deleteNamedItem(String(key));
          return true;
        },
      },
    );
  }
}
