/** https://url.spec.whatwg.org/#url-class, over the host's parser. */
import { reserveString } from "../../libjs/builtins/string/building.ts";
import type { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { describe, typeError } from "../../libjs/runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../libjs/runtime/machine.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { toUSVString } from "./arguments.ts";
import { parseQuery, serializeQuery } from "./form-encoding.ts";
import { defineOperation, Interface, PlatformObject } from "./interface.ts";
import { chargeHost, chargeInput, chargeUrl } from "./url-costs.ts";
import { SearchParamsObject } from "./url-search-params.ts";

const FUEL_PER_FAILURE = 240;
const URL_BYTES = 300;

const PARTS = ["protocol", "username", "password", "host", "hostname", "port", "pathname", "search", "hash"] as const;
type Part = (typeof PARTS)[number];

function parse(url: string, base?: string): URL | undefined {
  chargeUrl(url);
  if (base !== undefined) chargeUrl(base);
  let parsed: URL;
  try {
    parsed = new URL(url, base);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    chargeFuel(FUEL_PER_FAILURE); // The host has captured a stack.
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
    if (this.url.protocol === "blob:") chargeUrl(this.url.pathname); // Its origin is parsed from its path.
    const { origin } = this.url;
    reserveString(origin.length);
    return origin;
  }

  setPart(part: Part | "href", text: string): void {
    if (part === "href") {
      this.url = parseOrThrow(text);
    } else {
      if (part === "host" || part === "hostname") chargeHost(text.length);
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
