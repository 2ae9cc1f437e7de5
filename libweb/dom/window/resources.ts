import { percentDecode } from "../infra/urls.ts";

/** A file's text or bytes, alone or with the `Content-Type` that it would be served with. */
export type LoadedFile = string | Uint8Array | { readonly content: string | Uint8Array; readonly contentType?: string };

/** Supplies the file at an absolute URL, or nothing if there is none. A window never touches the network by itself. */
export type Loader = (url: string) => LoadedFile | null | undefined | Promise<LoadedFile | null | undefined>;

export interface Resource {
  readonly content: string | Uint8Array;
  /** The MIME type's essence, if known. */
  readonly type?: string;
  readonly charset?: string;
}

export function toResource(file: LoadedFile | null | undefined): Resource | null {
  if (file === null || file === undefined) return null;
  if (typeof file === "string" || ArrayBuffer.isView(file)) return { content: file };
  if (typeof file.content !== "string" && !ArrayBuffer.isView(file.content)) {
    throw new TypeError("A loader must return a string, a Uint8Array, { content, contentType } or nothing.");
  }
  return {
    content: file.content,
    type: file.contentType?.split(";")[0].trim().toLowerCase(),
    charset: /;\s*charset="?([^";\s]+)/i.exec(file.contentType ?? "")?.[1],
  };
}

export function fontBytesOf(resource: Resource | null): Uint8Array | undefined {
  if (typeof resource?.content === "string") throw new TypeError("the loader gave a string, not the file's bytes");
  return resource?.content;
}

/** https://fetch.spec.whatwg.org/#data-urls */
export function readDataURL(url: string): Resource | null {
  const [, contentType, base64, body] = /^data:([^,]*?)(; *base64 *)?,(.*)$/is.exec(url) ?? [];
  if (body === undefined) return null;
  let content = percentDecode(body);
  try {
    if (base64) content = Uint8Array.from(atob(new TextDecoder().decode(content)), byte => byte.charCodeAt(0));
  } catch {
    return null;
  }
  return toResource({ content, contentType: /^\s*(;|$)/.test(contentType) ? `text/plain${contentType}` : contentType });
}
