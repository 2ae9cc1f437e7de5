/** Stands in for the WPT server: it answers a page's requests from a checkout, and nothing else. */
import { readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { percentDecodeText } from "../libweb/dom/infra/urls.ts";
import { escapeMarkup } from "../libweb/dom/parsing/html-serializer.ts";
import type { LoadedFile } from "../libweb/dom/window/resources.ts";
import { REPORT_SCRIPT } from "./harness.ts";
import { isInside, metaComments, WRAPPED_SCRIPT } from "./suite.ts";

export const ORIGIN = "http://web-platform.test:8000";

const CONTENT_TYPES: Record<string, string | undefined> = {
  ".bmp": "image/bmp",
  ".css": "text/css",
  ".gif": "image/gif",
  ".htm": "text/html",
  ".html": "text/html",
  ".jpg": "image/jpeg",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
  ".xht": "application/xhtml+xml",
  ".xhtml": "application/xhtml+xml",
  ".xml": "application/xml",
};

export interface Checkout {
  readonly directory: string;
  /** Has testharness.js and idlharness.js, for a checkout that lacks them. */
  readonly harnessDirectory: string;
}

function read(root: string, path: string): Buffer | null {
  const file = join(root, path);
  try {
    return isInside(root, file) && statSync(file).isFile() ? readFileSync(file) : null;
  } catch {
    return null; // A page may ask for any name, even one that no file can have.
  }
}

export function serve({ directory, harnessDirectory }: Checkout, address: string): LoadedFile | null {
  const url = new URL(address);
  if (url.origin !== ORIGIN) return null;
  const path = percentDecodeText(url.pathname);
  if (path === "/resources/testharnessreport.js") return REPORT_SCRIPT;

  const content =
    read(directory, path) ??
    (path.startsWith("/resources/") ? read(harnessDirectory, path.slice("/resources".length)) : null) ??
    wrapScript(directory, path.replace(/\.html$/, ".js"));
  if (content === null) return null;
  const headers = read(directory, `${path}.headers`)?.toString() ?? "";
  return { content, contentType: /^content-type:\s*(.*?)\s*$/im.exec(headers)?.[1] ?? CONTENT_TYPES[extname(path)] };
}

/** The page around a `.any.js` or `.window.js` test. */
function wrapScript(directory: string, path: string): string | null {
  const script = WRAPPED_SCRIPT.test(path) ? read(directory, path)?.toString() : undefined;
  if (script === undefined) return null;
  const escaped = (text: string): string => escapeMarkup(text, /[&<>"]/g);
  const sources = ["/resources/testharness.js", "/resources/testharnessreport.js", ...metaComments(script, "script")];
  return [
    "<!doctype html><meta charset=utf-8>",
    ...metaComments(script, "timeout").map(timeout => `<meta name=timeout content="${escaped(timeout)}">`),
    ...metaComments(script, "title").map(title => `<title>${escaped(title)}</title>`),
    "<script>self.GLOBAL = { isWindow: () => true, isWorker: () => false, isShadowRealm: () => false };</script>",
    ...sources.map(source => `<script src="${escaped(source)}"></script>`),
    `<div id=log></div><script src="${escaped(path)}"></script>`,
  ].join("\n");
}
