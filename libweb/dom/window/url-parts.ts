import type { Constructor } from "../events/event-handlers.ts";

const PARTS = ["protocol", "username", "password", "host", "hostname", "port", "pathname", "search", "hash"] as const;

export type URLParts = Record<(typeof PARTS)[number], string> & { readonly origin: string };

interface URLHolder {
  href: string;
  currentURL(): URL | null;
}

/** A subclass of `base` that gives the parts of its URL, and sets `href` when one of them is set. */
export function withURLParts<Base extends Constructor<URLHolder>>(base: Base): Base & Constructor<URLParts> {
  abstract class WithURLParts extends base {
    get origin(): string {
      return this.currentURL()?.origin ?? "";
    }
  }
  for (const part of PARTS) {
    Object.defineProperty(WithURLParts.prototype, part, {
      configurable: true,
      get(this: URLHolder) {
        return this.currentURL()?.[part] ?? (part === "protocol" ? ":" : "");
      },
      set(this: URLHolder, value: string) {
        const url = this.currentURL();
        if (!url) return;
        url[part] = part === "hash" && value === "" && "assign" in this ? "#" : value; // A Location keeps the "#".
        this.href = url.href;
      },
    });
  }
  return WithURLParts as Base & Constructor<URLParts>;
}
