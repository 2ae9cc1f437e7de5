import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { createStyleSheet } from "../../../libweb/css/cssom/css-style-sheet.ts";
import type { InstalledFont } from "../../../libweb/css/fonts/document-fonts.ts";
import { FontFileError, readFontFile } from "../../../libweb/css/fonts/font-file.ts";
import type { MediaEnvironment } from "../../../libweb/css/media/environment.ts";
import { Page } from "../../../libweb/dom/window/page.ts";
import { Window } from "../../../libweb/dom/window/window.ts";
import { imageSizeOf } from "../../../libweb/layout/view/image-size.ts";
import { Exit } from "../../system/program.ts";
import { inputName, readInput } from "../../system/read-input.ts";
import type { System } from "../../system/system.ts";
import { checkSheetSize } from "../sheet-limits.ts";

const MAXIMUM_MEBIBYTES = 16;
const MAXIMUM_TAGS = 500_000;
const LESS_THAN = 0x3c;

/** What messages call the file at `url`. */
export function nameOfUrl(url: string): string {
  if (url.startsWith("data:")) return "<data URL>";
  try {
    const path = fileURLToPath(url);
    const nearby = relative("", path);
    return nearby.startsWith("..") ? path : inputName(nearby);
  } catch {
    return url;
  }
}

function readPage(system: System, path: string): Uint8Array {
  const bytes = readInput(system, path);
  if (bytes.length > MAXIMUM_MEBIBYTES * 2 ** 20 || bytes.filter(byte => byte === LESS_THAN).length > MAXIMUM_TAGS) {
    throw new Exit(
      ExitCode.Limit,
      `${inputName(path)}: a page may have at most ${MAXIMUM_MEBIBYTES} MiB and ${MAXIMUM_TAGS} tags`,
    );
  }
  if (bytes.length > 3 && (bytes[0] === 0) !== (bytes[1] === 0) && (bytes[2] === 0) !== (bytes[3] === 0)) {
    throw new Exit(
      ExitCode.Usage,
      `${inputName(path)}: this looks like UTF-16 with no byte order mark; save it as UTF-8`,
    );
  }
  return bytes;
}

/** A browser carries on without a sheet that fails to load. So do we, but we say so. */
function readLinkedFile(system: System, url: string): Uint8Array | undefined {
  const skip = (cause: string): undefined => void system.complain(`warning: cannot load ${nameOfUrl(url)}: ${cause}`);
  if (!url.startsWith("file:///") || /%2f|%00/i.test(url)) return skip("only local files are read");
  try {
    const bytes = system.readFile(fileURLToPath(url));
    return imageSizeOf(bytes) ? bytes : checkSheetSize(bytes, nameOfUrl(url));
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    return skip(error.message);
  }
}

/** `option` is FILE or FAMILY=FILE. A font that the user has named must be sound, unlike one of the page's. */
function readFont(system: System, option: string): InstalledFont {
  const [, family, path] = /^(?:([^=/]+)=)?(.*)$/s.exec(option) ?? [];
  const data = readInput(system, path);
  try {
    readFontFile(data);
  } catch (error) {
    if (!(error instanceof FontFileError)) throw error;
    throw new Exit(ExitCode.Usage, `cannot use the font ${inputName(path)}: ${error.message}`);
  }
  return { family, data };
}

/** Parses the page, with the local sheets that it links to and then those at `sheetPaths`. No script runs. */
export function loadPage(
  system: System,
  path: string,
  sheetPaths: readonly string[],
  environment: Partial<MediaEnvironment>,
  fontOptions: readonly string[] = [],
): Window {
  const content = readPage(system, path);
  const isUtf16 = content[0] >= 0xfe;
  const loader = (url: string): { content: Uint8Array; contentType?: string } | undefined => {
    const bytes = readLinkedFile(system, url);
    // An unmarked sheet would take the page's encoding, and be noise. Servers prevent that by naming UTF-8.
    const isUnmarked = isUtf16 && new TextDecoder().decode(bytes?.subarray(0, 8)) !== "@charset";
    return (
      bytes && {
        content: bytes,
        contentType: isUnmarked && /\.css(?:[?#]|$)/i.test(url) ? "text/css; charset=utf-8" : undefined,
      }
    );
  };
  const fonts = fontOptions.map(option => readFont(system, option));
  const warn = (message: unknown): void => system.complain(`warning: ${message}`);
  const console = { debug: warn, error: warn, info: warn, log: warn, warn };
  const window = new Window(new Page({ environment, defersImages: true, loader, fonts, console }));
  try {
    window.load(pathToFileURL(path).href, {
      content,
      type: /\.xht(?:ml)?$/i.test(path) ? "application/xhtml+xml" : "text/html",
    });
  } finally {
    window.close();
  }
  const { document } = window;
  const sheets = sheetPaths.map(sheetPath => {
    const bytes = checkSheetSize(readInput(system, sheetPath), inputName(sheetPath));
    const options = { href: pathToFileURL(sheetPath).href, quirks: document.mode === "quirks", loadImport: loader };
    // Adopting them, where a `<link>` would do, leaves the tree that selectors see as the page has it.
    return Object.assign(createStyleSheet(bytes, options), { isConstructed: true });
  });
  document.styleScope.adopt(sheets);
  return window;
}
