import type { InstalledFont } from "../../libweb/css/fonts/document-fonts.ts";
import { createMediaEnvironment, type MediaEnvironment } from "../../libweb/css/media/environment.ts";
import { type HostGlobals, hostGlobalsOf } from "../../libweb/dom/window/host-globals.ts";
import { Page, type PageConsole } from "../../libweb/dom/window/page.ts";
import { type Loader, type Resource, toResource } from "../../libweb/dom/window/resources.ts";
import { Window } from "../../libweb/dom/window/window.ts";
import type { ScriptLimits } from "./start-scripts.ts";
import { checkEnvironment, checkWindowOptions } from "./window-options.ts";

/** The viewport, the device and the user's preferences. What is left out is as in a desktop browser at 1024 × 768. */
export type WindowEnvironment = Partial<MediaEnvironment>;

/** The options of `createWindow`. An unknown option or a wrong value is a TypeError. */
export interface WindowOptions extends WindowEnvironment {
  /** The page's absolute URL, against which its links resolve. `http://localhost/` by default. */
  readonly url?: string;
  /** `text/html` by default. It may name an XML type, and a charset. */
  readonly contentType?: string;
  /** Supplies style sheets, fonts, frames and scripts. Without it only `data:` URLs load. */
  readonly loader?: Loader;
  /** Font files that count as installed. Without them, text has the built-in metrics or the page's own fonts. */
  readonly fonts?: readonly InstalledFont[];
  /** Runs the page's scripts, in Bellglass's engine. The page is then empty until `loaded` is awaited. */
  readonly runScripts?: boolean;
  readonly limits?: ScriptLimits;
  /** Gets what scripts log, and errors that the page does not handle. The host's console by default. */
  readonly console?: PageConsole;
}

interface WindowControls {
  /**
   * Resolves after the page's `load` event, or when the window is closed. It rejects if the loader fails, or with an
   * error named LimitError if the scripts pass a limit.
   */
  readonly loaded: Promise<void>;
  /** Changes the viewport or preferences, and fires `resize` and the `change` events of `matchMedia` at once. */
  setEnvironment(changes: WindowEnvironment): void;
}

/** What `createWindow` returns: a window, its controls, and the commonest constructors. */
export type TopLevelWindow = Window & WindowControls & HostGlobals;

/**
 * Parses a page, given as text or as the bytes of its file, and returns its window. Unless scripts run or the loader
 * answers with promises, the document and its style sheets are complete on return.
 */
export function createWindow(
  html: string | Uint8Array = "<!doctype html>",
  options: WindowOptions = {},
): TopLevelWindow {
  checkWindowOptions(html, options);
  const {
    url = "http://localhost/",
    contentType,
    loader,
    fonts,
    runScripts,
    limits = {},
    console,
    ...environment
  } = options;
  const { promise: loaded, resolve, reject } = deferred();
  let hasLoaded = false;
  const onAbort = (cause: unknown): void => (hasLoaded ? page.console.error(cause) : reject(cause));
  const page: Page = new Page({ environment, loader, fonts, console, onAbort, onClose: resolve });
  const window = new Window(page);

  const load = (): void => {
    window.load(new URL(url).href, toResource({ content: html, contentType }) as Resource);
    window.document.lifecycle.whenLoaded(() => {
      hasLoaded = true;
      resolve();
    });
  };
  if (runScripts) {
    const start = ({ startScripts }: typeof import("./start-scripts.ts")): void => {
      startScripts(page, limits);
      load();
    };
    window.queueTaskAfter(import("./start-scripts.ts"), start);
    loaded.catch(() => {}); // A page that nobody waits for must not be able to end the host's process.
  } else {
    try {
      load();
    } catch (error) {
      page.close();
      throw error;
    }
  }

  const setEnvironment = (changes: WindowEnvironment): void => {
    checkEnvironment(changes);
    for (const each of page.windows) each.rendering.rememberSize(each.innerWidth, each.innerHeight);
    page.environment = createMediaEnvironment(changes, page.environment);
    for (const each of page.windows) each.rendering.reportEnvironment();
  };
  return Object.assign(window, hostGlobalsOf(window), { loaded, setEnvironment });
}

function deferred(): { promise: Promise<void>; resolve(): void; reject(cause: unknown): void } {
  const settlers = { resolve(): void {}, reject(_cause: unknown): void {} };
  const promise = new Promise<void>((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
}
