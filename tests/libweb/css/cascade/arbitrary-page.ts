import fc from "fast-check";

export const STRUCTURAL_SELECTORS = [
  ...[".a", ".b", "#i", "[title]", "p", "*", ":empty", ":first-child", ":nth-child(2)", ":last-of-type"],
  ...[":lang(fr)", ":dir(rtl)", ":disabled", ":any-link", ":nth-child(2 of .a)", ":read-write"],
];

/** A rule whose declarations are the word VALUE. */
export function ruleOver(simpleSelectors) {
  const simple = fc.constantFrom(...simpleSelectors);
  const combinator = fc.constantFrom(" ", " > ", " + ", " ~ ");
  const { complex } = fc.letrec(tie => ({
    compound: fc.oneof(
      { maxDepth: 2 },
      simple,
      fc.tuple(fc.constantFrom("is", "not"), tie("complex")).map(([name, inner]) => `:${name}(${inner})`),
      fc
        .tuple(combinator, simple, fc.option(fc.tuple(combinator, simple), { nil: [], freq: 2 }))
        .map(parts => `:has(${parts.flat().join("")})`),
    ),
    complex: fc
      .tuple(tie("compound"), fc.array(fc.tuple(combinator, tie("compound")), { maxLength: 2 }))
      .map(parts => parts.flat(2).join("")),
  }));
  return fc.oneof(
    { weight: 4, arbitrary: complex.map(selector => `${selector} { VALUE }`) },
    fc
      .tuple(simple, simple, complex)
      .map(([root, limit, selector]) => `@scope (${root}) to (${limit}) { ${selector} { VALUE } }`),
  );
}

export const MUTATIONS = [
  element => element.classList.toggle("a"),
  element => element.classList.toggle("b"),
  element => element.toggleAttribute("title"),
  element => element.toggleAttribute("disabled"),
  element => element.toggleAttribute("href"),
  element => element.toggleAttribute("contenteditable"),
  element => Object.assign(element, { id: element.id ? "" : "i" }),
  element => Object.assign(element, { lang: element.lang ? "en" : "fr" }),
  element => Object.assign(element, { dir: element.dir === "rtl" ? "auto" : "rtl" }),
  element => element.append("א"),
  element => element.firstChild?.remove(),
  element => element.prepend(element.ownerDocument.createElement("p")),
  (element, other) => other.contains(element) || element.append(other),
];
