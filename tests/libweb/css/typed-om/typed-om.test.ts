import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CSSNumericValue } from "../../../../libweb/css/typed-om/numeric-value.ts";
import { CSSKeywordValue, CSSStyleValue } from "../../../../libweb/css/typed-om/style-value.ts";
import { CSS } from "../../../../libweb/css/typed-om/unit-factories.ts";
import { DOMMatrix } from "../../../../libweb/dom/geometry/dom-matrix.ts";
import { documentOf, throwsNamed } from "../../dom/pages.ts";

const show = value => `${value?.constructor.name} ${value}`;
const gives = (make, expected) => test(expected, () => assert.is(show(make()), expected));
const fails = (make, name) => test(`${make}`, () => throwsNamed(name, make));
const parses = (property, text, expected) => gives(() => CSSStyleValue.parse(property, text), expected);

gives(() => CSS.px(1).add(CSS.px(2)), "CSSUnitValue 3px");
gives(() => CSS.px(1).sub(CSS.percent(2).add(CSS.em(1))), "CSSMathSum calc(1px - (2% + 1em))");
gives(() => CSS.px(6).div(CSS.s(2)).mul(CSS.ms(1000)).to("px"), "CSSUnitValue 3px");
gives(() => CSS.in(1).max(CSS.cm(1)).to("pt"), "CSSUnitValue 72pt");
gives(() => CSSNumericValue.parse("calc(1in + 2em * 2)").toSum(), "CSSMathSum calc(4em + 96px)");
fails(() => CSS.px(1).add(CSS.s(1)), "TypeError");
fails(() => CSS.em(1).to("px"), "TypeError");
fails(() => CSS.px(1).div(0), "RangeError");
fails(() => CSSNumericValue.parse("calc(1px + 1)"), "SyntaxError");
fails(() => CSSStyleValue.parse("width", "red"), "TypeError");

parses("width", "AUTO", "CSSKeywordValue auto");
parses("width", "calc(1px + 2%)", "CSSMathSum calc(1px + 2%)");
parses("width", "calc(var(--a, 1px) * 2)", "CSSUnparsedValue calc(var(--a, 1px) * 2)");
parses("color", "red", "CSSStyleValue red");
parses("background-image", "url(a), none", 'CSSImageValue url("a")');
parses("transform", "translateY(1px) scaleZ(50%)", "CSSTransformValue translate(0px, 1px) scale3d(1, 1, 0.5)");
gives(() => new DOMMatrix("rotate(90deg) translate(1in)"), "DOMMatrix matrix(0, 1, -1, 0, 0, 96)");

function sets(property, values, expected) {
  test(`set ${property} to ${values}`, () => {
    const { body } = documentOf();
    if (expected === TypeError) return throwsNamed("TypeError", () => body.attributeStyleMap.set(property, ...values));
    body.attributeStyleMap.set(property, ...values);
    assert.is(body.getAttribute("style"), expected);
  });
}

sets("width", [CSS.px(-1)], "width: calc(-1px);");
sets("z-index", [CSS.number(1.5)], "z-index: calc(1.5);");
sets("transition-delay", [CSS.s(1), "2ms"], "transition-delay: 1s, 2ms;");
sets("margin", ["0 auto"], "margin: 0px auto;");
sets("width", [CSS.number(0)], TypeError);
sets("width", [CSS.px(1), CSS.px(2)], TypeError);
sets("width", [new CSSKeywordValue("1px; top: 0")], TypeError);
sets("background-color", [CSSStyleValue.parse("color", "red")], TypeError);

test("a map shows later changes to its style, and not to the values it was given", () => {
  const { body } = documentOf();
  const width = CSS.px(1);
  body.attributeStyleMap.set("width", width);
  width.value = 2;
  assert.is(show(body.attributeStyleMap.get("width")), "CSSUnitValue 1px");
  body.style.width = "3em";
  assert.equal([...body.attributeStyleMap].map(String), ["width,3em"]);
});

test("the computed map has computed values, not resolved ones, and is live", () => {
  const { body } = documentOf("<body style='font-size: 10px; width: calc(2em + 5%); line-height: 2; --a: b'>");
  const map = body.computedStyleMap();
  assert.equal(
    ["width", "line-height", "--a", "margin", "--none"].map(name => show(map.get(name))),
    ["CSSMathSum calc(5% + 20px)", "CSSUnitValue 2", "CSSUnparsedValue b", "CSSStyleValue 8px", "undefined undefined"],
  );
  body.remove();
  assert.is(map.size, 0);
});

test("a matrix times its inverse is the identity", () => {
  const amount = fc.integer({ min: 1, max: 80 });
  fc.assert(
    fc.property(amount, amount, amount, (a, b, c) => {
      const matrix = new DOMMatrix().rotate(a, b, c).translate(a, b, c).skewX(a).scale(b, c);
      const cells = [...matrix.multiply(matrix.inverse()).toFloat64Array()];
      assert.ok(cells.every((cell, index) => Math.abs(cell - Number(index % 5 === 0)) < 1e-8));
    }),
    { seed: 3, numRuns: 50 },
  );
});

test.run();
