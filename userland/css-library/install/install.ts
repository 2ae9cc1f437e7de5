import { createMediaEnvironment, type MediaEnvironment } from "../../../libweb/css/media/environment.ts";
import type { WindowEnvironment, WindowOptions } from "../create-window.ts";
import { checkEnvironment, checkInstallOptions } from "../window-options.ts";
import { checkWindow, type EmulatedWindow, realWindowOf } from "./emulator.ts";
import { EmulatorStyles } from "./emulator-styles.ts";
import { Files, type ImmediateLoader } from "./files.ts";
import { Frames } from "./frames.ts";
import { geometryGlobals, overrideGeometryMembers } from "./geometry-members.ts";
import { createMediaQueries, type MediaQueries } from "./media-queries.ts";
import { Patches } from "./patches.ts";
import { overrideStyleMembers, silenceParser, styleGlobals, watchStates } from "./style-members.ts";

/** The options of `install`. The viewport that is left out is the window's own. */
export interface InstallOptions extends WindowEnvironment, Pick<WindowOptions, "fonts"> {
  /** Supplies style sheets, fonts and images, at once. Without it, a link has what the emulator loaded. */
  readonly loader?: ImmediateLoader;
}

/** What `install` returns. */
export interface Installation {
  /** Changes the viewport or preferences, and fires `resize` and the `change` events of `matchMedia` at once. */
  setEnvironment(changes: WindowEnvironment): void;
  /** Gives the window back all that it had. A second call does nothing. */
  uninstall(): void;
}

/** On the document, so that a second copy of this package finds it too. */
const INSTALLED: unique symbol = Symbol.for("bellglass.installation");

class WindowInstallation implements Installation {
  private readonly patches = new Patches();
  private readonly frames: Frames;
  private readonly styles: EmulatorStyles;
  private readonly mediaQueries: MediaQueries;
  private readonly defaults: MediaEnvironment;
  private isInstalled = true;

  constructor(
    private readonly window: EmulatedWindow,
    { loader, fonts, ...environment }: InstallOptions,
  ) {
    const { innerWidth: width, innerHeight: height, devicePixelRatio } = window;
    this.defaults = createMediaEnvironment({ width, height, devicePixelRatio });
    this.frames = new Frames(window, () => this.styles.view);
    const files = new Files(window, loader, fonts);
    this.styles = new EmulatorStyles(window, createMediaEnvironment(environment, this.defaults), files, this.frames);
    this.mediaQueries = createMediaQueries(window, () => this.styles.environment);
    try {
      this.patchWindow();
    } catch (error) {
      this.uninstall();
      throw error;
    }
  }

  readonly setEnvironment = (changes: WindowEnvironment): void => {
    checkEnvironment(changes);
    if (!this.isInstalled) throw new Error("This installation has been uninstalled.");
    this.replaceEnvironment(createMediaEnvironment(changes, this.styles.environment));
  };

  readonly uninstall = (): void => {
    if (!this.isInstalled) return;
    this.isInstalled = false;
    this.styles.stopObserving();
    this.frames.stop();
    this.patches.undo();
  };

  reconfigure({ loader, fonts, ...environment }: InstallOptions): void {
    if (!this.styles.files.isFrom(loader, fonts)) this.styles.replaceFiles(new Files(this.window, loader, fonts));
    this.replaceEnvironment(createMediaEnvironment(environment, this.defaults));
  }

  private patchWindow(): void {
    const { window, styles, patches } = this;
    const { document } = window;
    patches.onUndo(() => styles.sheets.stop());
    styles.sheets.start();
    overrideStyleMembers(window, styles, patches);
    overrideGeometryMembers(window, styles, patches);
    silenceParser(window, patches);
    watchStates(window, styles, patches);
    const globals = [
      styleGlobals(window, styles),
      geometryGlobals(window, styles),
      this.frames.globals(),
      this.mediaQueries.globals,
      this.viewportMembers(),
    ];
    for (const target of new Set([window, realWindowOf(window)])) {
      for (const members of globals) patches.assign(target, members);
    }
    patches.assign(window.screen, this.screenMembers());
    Object.defineProperty(document, INSTALLED, { value: this, configurable: true });
    patches.onUndo(() => Reflect.deleteProperty(document, INSTALLED));
  }

  private replaceEnvironment(environment: MediaEnvironment): void {
    const { window, styles } = this;
    const isResized =
      environment.width !== styles.environment.width || environment.height !== styles.environment.height;
    styles.environment = environment;
    this.frames.layoutChanged();
    if (isResized) window.dispatchEvent(new window.Event("resize"));
    this.mediaQueries.reportChanges();
  }

  /** Tests written for a bare emulator assign to these, so that sets the viewport. */
  private viewportMembers(): object {
    const { styles, setEnvironment } = this;
    return {
      get innerWidth(): number {
        return Math.floor(styles.environment.width);
      },
      set innerWidth(width) {
        setEnvironment({ width });
      },
      get innerHeight(): number {
        return Math.floor(styles.environment.height);
      },
      set innerHeight(height) {
        setEnvironment({ height });
      },
      get devicePixelRatio(): number {
        return styles.environment.devicePixelRatio;
      },
      set devicePixelRatio(devicePixelRatio) {
        setEnvironment({ devicePixelRatio });
      },
    };
  }

  private screenMembers(): object {
    const { styles } = this;
    return {
      get width(): number {
        return Math.floor(styles.environment.screenWidth ?? styles.environment.width);
      },
      get height(): number {
        return Math.floor(styles.environment.screenHeight ?? styles.environment.height);
      },
    };
  }
}

/**
 * Gives the window of jsdom or happy-dom, or the global object that Vitest or Jest makes of one, a browser's
 * `getComputedStyle`, `matchMedia`, `CSS.supports`, style sheets and geometry.
 *
 * On a window that has them already, it returns the same installation, with `options` in place of the earlier ones.
 */
export function install(window: object, options: InstallOptions = {}): Installation {
  checkWindow(window);
  checkInstallOptions(options);
  const existing: WindowInstallation | undefined = Reflect.get(window.document, INSTALLED);
  existing?.reconfigure(options);
  return existing ?? new WindowInstallation(window, options);
}
