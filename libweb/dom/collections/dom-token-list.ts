import { DOMException } from "../dom-exception.ts";
import { asciiLowercase, parseOrderedSet } from "../infra/strings.ts";
import type { Element } from "../nodes/element.ts";
import { IterableList } from "./live-list.ts";

function validateTokens(tokens: string[]): void {
  if (tokens.includes("")) throw new DOMException("A token must not be empty.", "SyntaxError");
  const spaced = tokens.find(token => /[\t\n\f\r ]/.test(token));
  if (spaced) throw new DOMException(`The token '${spaced}' contains white space.`, "InvalidCharacterError");
}

const SUPPORTED_TOKENS = new Map([
  ["rel", ["alternate", "stylesheet", "noopener", "noreferrer", "opener"]],
  ["blocking", ["render"]],
  ["sandbox", []],
]);

/** https://dom.spec.whatwg.org/#interface-domtokenlist */
export class DOMTokenList extends IterableList<string> {
  private readonly parsed = { from: "", tokens: [] as readonly string[] };

  /** @internal */
  constructor(
    private readonly element: Element,
    private readonly attributeName: string,
  ) {
    super();
  }

  get length(): number {
    return this.tokens.length;
  }

  get value(): string {
    return this.element.attributeValue(this.attributeName) ?? "";
  }
  set value(value: string) {
    this.element.setAttributeValue(this.attributeName, value);
  }

  item(index: number): string | null {
    return this.tokens[index] ?? null;
  }

  contains(token: string): boolean {
    return this.tokens.includes(token);
  }

  add(...tokens: string[]): void {
    validateTokens(tokens);
    this.update([...this.tokens, ...tokens]);
  }

  remove(...tokens: string[]): void {
    validateTokens(tokens);
    this.update(this.tokens.filter(token => !tokens.includes(token)));
  }

  toggle(token: string, force?: boolean): boolean {
    validateTokens([token]);
    const isPresent = this.contains(token);
    const isWanted = force === undefined ? !isPresent : !!force;
    if (isWanted && !isPresent) this.add(token);
    if (isPresent && !isWanted) this.remove(token);
    return isWanted;
  }

  replace(token: string, replacement: string): boolean {
    validateTokens([token, replacement]);
    if (!this.contains(token)) return false;
    this.update(this.tokens.map(other => (other === token ? replacement : other)));
    return true;
  }

  supports(token: string): boolean {
    const supported = SUPPORTED_TOKENS.get(this.attributeName);
    if (!supported) throw new TypeError(`The ${this.attributeName} attribute has no list of supported tokens.`);
    return supported.includes(asciiLowercase(token));
  }

  override toString(): string {
    return this.value;
  }

  private get tokens(): readonly string[] {
    const { parsed, value } = this;
    if (parsed.from !== value) Object.assign(parsed, { from: value, tokens: parseOrderedSet(value) });
    return parsed.tokens;
  }

  private update(tokens: string[]): void {
    if (tokens.length > 0 || this.element.attributeValue(this.attributeName) !== null) {
      this.value = [...new Set(tokens)].join(" ");
    }
  }
}
