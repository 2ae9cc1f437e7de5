/** A page of Bootstrap components, of any size, and the reads that are timed on it. */
import { readFileSync } from "node:fs";
import { readPackageFile } from "../harness/package-files.ts";

export const BOOTSTRAP = "bootstrap/dist/css/bootstrap.css";
export const ELEMENT_COUNT = 1000;

const PROPERTIES = ["display", "color", "visibility"];
const SHEET = readPackageFile(BOOTSTRAP);
const [, COMPONENTS] = readFileSync("bench/styles/page.html", "utf8").split(/<\/?body>/);

/** What Bellglass's window and jsdom's have in common. */
export interface StyledWindow<Element> {
  readonly document: { querySelectorAll(selector: string): Iterable<Element> };
  getComputedStyle(element: Element): { getPropertyValue(name: string): string };
  close(): void;
}

/** The components over and over, cut before the start tag of the first element too many. */
export function bodyOf(elementCount: number): string {
  const pieces = COMPONENTS.trim().split(/(?=<[a-z])/);
  return Array.from({ length: elementCount }, (_, index) => pieces[index % pieces.length]).join("");
}

export function pageOf(body: string, extraRule = ""): string {
  return `<!doctype html><style>${SHEET}\n${extraRule}</style><body>${body}`;
}

export function readStyles<Element>(window: StyledWindow<Element>, elementCount: number): string[] {
  const elements = [...window.document.querySelectorAll("body *")];
  if (elements.length !== elementCount)
    throw new Error(`the page has ${elements.length} elements, not ${elementCount}`);
  return elements.flatMap(element => {
    const style = window.getComputedStyle(element);
    return PROPERTIES.map(name => style.getPropertyValue(name));
  });
}
