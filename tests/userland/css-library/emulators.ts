import { Window } from "happy-dom";
import { JSDOM, VirtualConsole } from "jsdom";

/** Each opens a page, and returns its window. */
export const EMULATORS = {
  jsdom: html =>
    new JSDOM(`<!doctype html>${html}`, { url: "http://localhost/", virtualConsole: new VirtualConsole() }).window,
  "happy-dom": html => {
    const window = new Window({ url: "http://localhost/", settings: { disableCSSFileLoading: true } });
    window.document.write(`<!doctype html>${html}`);
    return window;
  },
};
