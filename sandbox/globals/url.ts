/** https://url.spec.whatwg.org/#url-class, over the host's parser. */
import { reserveString } from "../../libjs/builtins/string/building.ts";
import type { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { describe, rangeError, typeError } from "../../libjs/runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../libjs/runtime/machine.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { toUSVString } from "./arguments.ts";
import { parseQuery, serializeQuery } from "./form-encoding.ts";
import { defineOperation, Interface, PlatformObject } from "./interface.ts";
import { SearchParamsObject } from "./url-search-params.ts";

/** The host's parser cannot be interrupted, so what it is given at once is bounded. */
const MAX_INPUT_LENGTH = 2 ** 20;
/** The time that IDNA takes grows with the square of this. DNS allows 253 characters. */
const MAX_DOMAIN_LENGTH = 1024;
const FUEL_PER_PARSE = 60;
const URL_BYTES = 300;

/** Finds the authority of a URL whose host may be a domain: one with a special scheme, or with none. */
const DOMAIN_AUTHORITY = /^(?:blob:)? *(?:(?:https?|wss?|ftp):[/\\]*|file:[/\\]{2}|[/\\]{2,})([^/\\?#]*)/i;

const PARTS = ["protocol", "username", "password", "host", "hostname", "port", "pathname", "search", "hash"] as const;
type Part = (typeof PARTS)[number];

function chargeInput(text: string): void {
  if (text.length > MAX_INPUT_LENGTH) throw rangeError(`A URL may not be longer than ${MAX_INPUT_LENGTH} characters`);
  chargeFuel(FUEL_PER_PARSE + text.length / 2);
}

function chargeDomain(url: string): void {
  // The parser skips controls in some places, and fails on them in the others.
  const authority = DOMAIN_AUTHORITY.exec(url.replace(/\p{Cc}+/gu, "").trimStart())?.[1] ?? "";
  const length = authority.length - authority.lastIndexOf("@") - 1;
  if (length > MAX_DOMAIN_LENGTH) throw rangeError(`A host may not be longer than ${MAX_DOMAIN_LENGTH} characters`);
  chargeFuel(length ** 2 / 32);
}

function parse(url: string, base?: string): URL | undefined {
  for (const text of base === undefined ? [url] : [url, base]) {
    chargeInput(text);
    chargeDomain(text);
  }
  let parsed: URL;
  try {
    parsed = new URL(url, base);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    chargeFuel(4 * FUEL_PER_PARSE); // The host has captured a stack.
    return undefined;
  }
  chargeMemory(URL_BYTES);
  reserveString(parsed.href.length);
  return parsed;
}

function toTexts(url: Value, base: Value): [string, string | undefined] {
  return [toUSVString(url), base === undefined ? undefined : toUSVString(base)];
}

function invalidUrl(url: string, base?: string): ThrowCompletion {
  const thrown = typeError(`Invalid URL: ${describe(url)}${base === undefined ? "" : ` against ${describe(base)}`}`);
  (thrown.value as JSObject).putOwn("code", "ERR_INVALID_URL"); // As in Node.
  return thrown;
}

function parseOrThrow(url: string, base?: string): URL {
  const parsed = parse(url, base);
  if (parsed === undefined) throw invalidUrl(url, base);
  return parsed;
}

export class URLObject extends PlatformObject {
  private params: SearchParamsObject | undefined;

  constructor(
    private url: URL,
    prototype: JSObject = URL_INTERFACE.prototypeIn(),
  ) {
    super(prototype);
  }

  get searchParams(): SearchParamsObject {
    this.params ??= new SearchParamsObject(parseQuery(this.url.search));
    return this.params;
  }

  getPart(part: Part | "href" | "origin"): string {
    this.takeSearchParams();
    if (part !== "origin") return this.url[part];
    if (this.url.protocol === "blob:") parse(this.url.pathname); // The host is about to, so the guards must pass first.
    const { origin } = this.url;
    reserveString(origin.length);
    return origin;
  }

  setPart(part: Part | "href", text: string): void {
    if (part === "href") {
      this.url = parseOrThrow(text);
    } else {
      if (part === "host" || part === "hostname")
        chargeDomain(`//${text.slice(0, MAX_INPUT_LENGTH).replaceAll("@", "-")}`);
      if (part !== "search") this.takeSearchParams();
      this.assign(part, text);
    }
    if (this.params === undefined || (part !== "href" && part !== "search")) return;
    this.params.pairs = parseQuery(this.url.search);
    this.params.hasChanged = false;
  }

  private assign(part: Part, text: string): void {
    chargeInput(text);
    chargeFuel(this.url.href.length / 2); // The host parses it all again.
    this.url[part] = text;
    reserveString(this.url.href.length);
  }

  /** Put off until the URL is read, so that many changes to the query cost one serialization. */
  private takeSearchParams(): void {
    if (!this.params?.hasChanged) return;
    this.assign("search", serializeQuery(this.params.pairs));
    this.params.hasChanged = false;
  }

  inspectAs(): [string, Value][] {
    const entries = (["href", "origin", ...PARTS] as const).map((part): [string, Value] => [part, this.getPart(part)]);
    return entries.toSpliced(-1, 0, ["searchParams", this.searchParams]);
  }
}

export const URL_INTERFACE: Interface<URLObject> = new Interface({
  name: "URL",
  implementation: URLObject,
  length: 1,
  construct: (prototype, url, base) => new URLObject(parseOrThrow(...toTexts(url, base)), prototype),
  statics(define) {
    defineOperation(define, "canParse", 1, (_, url, base) => parse(...toTexts(url, base)) !== undefined);
    defineOperation(define, "parse", 1, (_, url, base) => {
      const parsed = parse(...toTexts(url, base));
      return parsed === undefined ? null : new URLObject(parsed);
    });
  },
  members(members) {
    for (const part of ["href", ...PARTS] as const) {
      members.attribute(
        part,
        self => self.getPart(part),
        (self, value) => self.setPart(part, toUSVString(value)),
      );
    }
    members.attribute("origin", self => self.getPart("origin"));
    members.attribute("searchParams", self => self.searchParams);
    for (const name of ["toString", "toJSON"]) members.operation(name, 0, self => self.getPart("href"));
  },
});
