import type { Dimensions } from "../../layout/model/flow.ts";
import { EMPTY_RECT } from "../../layout/model/rect.ts";
import type { Scene } from "../../layout/view/scene.ts";
import { BeforeUnloadEvent, PageTransitionEvent } from "../events/platform-events.ts";
import type { HTMLIFrameElement } from "../html/iframe-element.ts";
import { viewOf } from "../style/document-styles.ts";
import type { Resource } from "./resources.ts";
import type { Window } from "./window.ts";

/** The place of an iframe's successive windows. https://html.spec.whatwg.org/#child-navigable */
export class Frame {
  window: Window;
  private measured: { readonly scene?: Scene; readonly size: Dimensions } = { size: EMPTY_RECT };
  private isInitialDocument = true;
  /** Ends the current navigation's hold on the parent's load event. It also stands for that navigation. */
  private endNavigation: (() => void) | null = null;

  constructor(
    readonly element: HTMLIFrameElement,
    readonly parent: Window,
  ) {
    this.window = parent.createChild(this);
    this.window.name = element.name;
  }

  /** The size of the element's content box. */
  get size(): Dimensions {
    const view = viewOf(this.element);
    // Each look at the parent's layout asks for its frame's size in turn. More than one here would be exponential.
    const scene = view?.tryUpdate();
    if (scene !== this.measured.scene)
      this.measured = { scene, size: (scene && view?.contentArea(this.element)) ?? EMPTY_RECT };
    return this.measured.size;
  }

  navigate(url: string, markup?: string): void {
    const { parent } = this;
    this.endNavigation?.();
    if (!this.isInitialDocument)
      parent.queueTask(() => this.window.fire(new BeforeUnloadEvent("beforeunload", { cancelable: true })));
    const end = parent.document.lifecycle.delayLoad();
    this.endNavigation = end;
    const show = (address: string, resource: Resource | null): void => {
      if (this.endNavigation !== end) return;
      this.replaceWindow();
      this.window.load(address, resource ?? { content: "" });
      this.window.document.lifecycle.whenLoaded(() => {
        // Its scripts are told of any change from the size that it has now.
        if (this.window.scripting) this.window.rendering.reportEnvironment();
        if (this.endNavigation === end) this.element.fire("load");
        end();
      });
    };
    if (url.startsWith("javascript:")) {
      parent.queueTask(() => {
        const result = this.window.runJavaScriptURL(url);
        if (result !== undefined) show(this.window.document.URL, { content: result });
        else end();
      });
    } else if (url.startsWith("about:")) {
      parent.queueTask(() => show(url, { content: markup ?? "" }));
    } else {
      parent.fetchInTask(url, resource => show(url, resource));
    }
  }

  destroy(): void {
    this.endNavigation?.();
    this.endNavigation = null;
    this.window.discard();
  }

  /** The first real document keeps the window that the initial about:blank had. */
  private replaceWindow(): void {
    if (!this.isInitialDocument) {
      const { name } = this.window;
      this.window.fire(new PageTransitionEvent("pagehide"), {}, this.window.document);
      this.window.discard();
      this.window = Object.assign(this.parent.createChild(this), { name });
    }
    this.isInitialDocument = false;
  }
}
