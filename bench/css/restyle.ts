/** Counts the work that one class change causes on the Bootstrap page. It looks inside the engine, and times nothing. */
import { styleEngineOf } from "../../libweb/dom/style/document-styles.ts";
import { createWindow } from "../../userland/css-library/index.ts";
import type { Figure } from "../harness/section.ts";
import { bodyOf, ELEMENT_COUNT, pageOf } from "./bootstrap-page.ts";

/** The class sets a colour, which all that the card holds may inherit. No other element is affected. */
export function countRestyles(): Figure[] {
  const window = createWindow(pageOf(bodyOf(ELEMENT_COUNT)));
  const { document } = window;
  const [engine, card] = [styleEngineOf(document), document.querySelector(".card")];
  if (!engine || !card) throw new Error("the page has no styled card");
  const elements = [...document.querySelectorAll("*")];
  const stylesBefore = elements.map(element => engine.styleOf(element));
  const matchesBefore = engine.matchCount;

  card.classList.add("text-bg-primary");
  const restyled = elements.filter((element, index) => engine.styleOf(element) !== stylesBefore[index]).length;
  const matched = engine.matchCount - matchesBefore;
  const affected = elements.filter(element => card.contains(element)).length;
  window.close();

  const figure = (name: string, count: number): Figure => ({
    name,
    ours: `${count}`,
    peer: `${affected}`,
    ratio: count / affected,
    target: { atMost: 1 },
  });
  return [figure("Given a new style", restyled), figure("Matched against rules again", matched)];
}
