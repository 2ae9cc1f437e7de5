/** The pictures that elements show, of which we keep only the size. https://html.spec.whatwg.org/#images-processing-model */
import type { NaturalSize } from "../../layout/host.ts";
import { imageSizeOf } from "../../layout/view/image-size.ts";
import { atDensity, type ImageCandidate, selectImage } from "../../layout/view/image-source.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import type { Resource } from "../window/resources.ts";

/** With an absolute URL. Undefined if it names none, or is in no window. */
export function imageOf(element: Element): ImageCandidate | undefined {
  const window = element.ownerWindow;
  const image = window && selectImage(element, () => window.mediaEnvironment);
  const address = image && element.nodeDocument.resolveURL(image.address);
  return image && address ? { ...image, address } : undefined;
}

export interface ImageRequest {
  /** Undefined while it is pending, and if it is broken. */
  size: NaturalSize | undefined;
  /** Those who wait for it. Undefined once it is complete. */
  listeners: (() => void)[] | undefined;
}

/** https://html.spec.whatwg.org/#list-of-available-images. Each URL is fetched once. */
export class DocumentImages {
  private readonly requests = new Map<string, ImageRequest>();

  constructor(private readonly document: Document) {}

  /** Starts the fetch if need be. One that the loader does not answer at once holds back the `load` event. */
  request(url: string): ImageRequest {
    let request = this.requests.get(url);
    if (!request) {
      request = this.fetch(url);
      this.requests.set(url, request);
    }
    return request;
  }

  private fetch(url: string): ImageRequest {
    const { defaultView: window, lifecycle } = this.document;
    const sizeOf = (resource: Resource | null | undefined): NaturalSize | undefined =>
      resource ? imageSizeOf(resource.content) : undefined;
    const answer = window?.page.fetch(url);
    if (!(answer instanceof Promise)) return { size: sizeOf(answer), listeners: undefined };
    const listeners = [lifecycle.delayLoad()];
    const request: ImageRequest = { size: undefined, listeners };
    window?.queueTaskAfter(answer, resource => {
      Object.assign(request, { size: sizeOf(resource), listeners: undefined });
      this.document.styleObserver?.environmentChanged();
      for (const listener of listeners) listener();
    });
    return request;
  }
}

export function naturalSizeOf(element: Element): NaturalSize | undefined {
  const image = imageOf(element);
  return image && atDensity(element.nodeDocument.availableImages.request(image.address).size, image);
}
