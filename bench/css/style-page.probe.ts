/** Prints the warm time in which the named library makes a window of a Bootstrap page, and reads each element's style. */
import { warmMilliseconds } from "../harness/clock.ts";
import { bodyOf, ELEMENT_COUNT, pageOf, readStyles, type StyledWindow } from "./bootstrap-page.ts";
import { loadCssLibrary } from "./library.ts";

function timeWindows<Element>(createWindow: (page: string) => StyledWindow<Element>): number {
  const body = bodyOf(ELEMENT_COUNT);
  return warmMilliseconds(
    round => pageOf(body, `a { order: ${round} }`),
    page => {
      const window = createWindow(page);
      const values = readStyles(window, ELEMENT_COUNT);
      window.close();
      return values;
    },
  );
}

if (process.argv[2] === "jsdom") {
  const { JSDOM } = await import("jsdom");
  console.log(timeWindows(page => new JSDOM(page).window));
} else {
  const { createWindow } = await loadCssLibrary();
  console.log(timeWindows(page => createWindow(page)));
}
