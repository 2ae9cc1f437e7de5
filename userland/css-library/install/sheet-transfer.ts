/** Carries rules between an emulator's sheets and ours, when an installation starts and when it ends. */
import { CSSStyleSheet } from "../../../libweb/css/cssom/css-style-sheet.ts";
import { TokenType } from "../../../libweb/css/syntax/component-value.ts";
import { parseComponentValues } from "../../../libweb/css/syntax/tokenizer.ts";
import type { EmulatedSheet } from "./emulator.ts";
import { Patches } from "./patches.ts";

interface HandedBack {
  readonly sheet: CSSStyleSheet;
  /** The text of the sheet's element. */
  readonly source: string;
  /** The text of the emulator's sheet, once it had been given the same rules. */
  readonly rules: string;
}

const handedBack = new WeakMap<EmulatedSheet, HandedBack>();

export function textOf(sheet: EmulatedSheet): string {
  return Array.from(sheet.cssRules, rule => rule.cssText).join("\n");
}

function copyRules(source: EmulatedSheet, target: EmulatedSheet): void {
  while (target.cssRules.length > 0) target.deleteRule(target.cssRules.length - 1);
  for (const { cssText } of Array.from(source.cssRules)) {
    try {
      target.insertRule(cssText, target.cssRules.length);
    } catch {
      // The two parsers do not know the same rules, and a sheet leaves out those that it does not know.
    }
  }
}

/** Valid or not. */
function countRules(text: string): number {
  const values = parseComponentValues(text);
  return values.filter(({ type }) => type === TokenType.CurlyBlock || type === TokenType.Semicolon).length;
}

/**
 * Our sheet for one that the emulator made from `source`. That is the better guide, since the emulator has dropped
 * what it does not know. But a sheet that holds more rules than its source has had some inserted.
 */
export function takeOver(emulated: EmulatedSheet, source: string, parse: () => CSSStyleSheet): CSSStyleSheet {
  const earlier = handedBack.get(emulated)?.source === source ? handedBack.get(emulated) : undefined;
  const sheet = earlier?.sheet ?? parse();
  const count = emulated.cssRules.length;
  const isEdited = earlier
    ? earlier.rules !== textOf(emulated)
    : count > sheet.cssRules.length && count > countRules(source);
  if (isEdited) copyRules(emulated, sheet);
  if (emulated.disabled) sheet.disabled = true;
  return sheet;
}

/** Libraries insert each rule only once, so the rules must outlive the installation. */
export function handBack(sheet: CSSStyleSheet, emulated: EmulatedSheet, source: string): void {
  copyRules(sheet, emulated);
  handedBack.set(emulated, { sheet, source, rules: textOf(emulated) });
}

/** Makes whoever still holds the emulator's sheet edit ours. It returns the function that ends that. */
export function forwardEdits(emulated: EmulatedSheet, sheet: CSSStyleSheet): () => void {
  const patches = new Patches();
  patches.assign(emulated, {
    insertRule: sheet.insertRule.bind(sheet),
    deleteRule: sheet.deleteRule.bind(sheet),
    get cssRules(): unknown {
      return sheet.cssRules;
    },
    // happy-dom refills the sheet of a <style> whose text changes. Ours is then out of use.
    set cssRules(rules) {
      patches.undo();
      Reflect.set(emulated, "cssRules", rules);
    },
  });
  if (sheet.isConstructed) {
    patches.assign(emulated, { replaceSync: sheet.replaceSync.bind(sheet), replace: sheet.replace.bind(sheet) });
  }
  return () => patches.undo();
}

/** Ours for a sheet that the emulator's own constructor made. */
export function takeOverConstructed(emulated: EmulatedSheet): CSSStyleSheet {
  return takeOver(emulated, "", () => new CSSStyleSheet({ media: String(emulated.media ?? "") }));
}
