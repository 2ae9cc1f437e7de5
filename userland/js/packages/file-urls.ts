/** Between paths and `file:` URLs. Paths inside the kernel are POSIX paths on every host. */
import { fileURLToPath, pathToFileURL } from "node:url";
import { ensureStackRoom } from "../../../libjs/runtime/stack-room.ts";

/** The longest path that Linux takes, with every byte escaped. */
export const LONGEST_URL = 3 * 4096;

const POSIX = { windows: false };

export function urlOfFile(path: string): URL {
  ensureStackRoom();
  return pathToFileURL(path, POSIX);
}

export function urlOfDirectory(path: string): URL {
  return urlOfFile(path.endsWith("/") ? path : `${path}/`);
}

/** Undefined if it names no local file: it has another scheme, a host, or an escaped or malformed separator. */
export function pathOfUrl(url: string, base?: URL): string | undefined {
  if (url.length > LONGEST_URL) return undefined;
  ensureStackRoom();
  try {
    const parsed = new URL(url, base);
    return /%5c/i.test(parsed.pathname) ? undefined : fileURLToPath(parsed, POSIX);
  } catch (error) {
    if (error instanceof TypeError || error instanceof URIError) return undefined;
    throw error;
  }
}
