import { test } from "uvu";
import * as assert from "uvu/assert";
import { resolveMath } from "../../../../libweb/css/values/math/simplify.ts";
import { serializeValue } from "../../../../libweb/css/values/serialize.ts";
import { numeric } from "../../../../libweb/css/values/value.ts";
import { parse, rejects, serializes } from "./declarations.ts";

serializes("width", "calc(1px + 2em + 3% + 1in)", "calc(3% + 2em + 97px)");
serializes("width", "calc(1px - (1em + 2%) / 2)", "calc(-1% - 0.5em + 1px)");
serializes("width", "calc(min(1px, 1em) / 2)", "calc(0.5 * min(1px, 1em))");
serializes("width", "calc(1px - max(1%, 2%))");
serializes("width", "clamp(1px, 5px, 3px)", "calc(3px)");
serializes("width", "clamp(none, 1px, 2em)", "min(1px, 2em)");
serializes("width", "round(nearest, 1em, 1px)", "round(1em, 1px)");
serializes("width", "calc(2px * 3px / 1px)", "calc(6px)");
serializes("width", "calc(1px / 0)", "calc(infinity * 1px)");
serializes("width", "calc(1em * nan)", "calc(NaN * 1em)");
serializes("width", "random(element-scoped --a, 1px, 2em)", "random(--a element-scoped, 1px, 2em)");
serializes("width", "random(fixed 0.5, 0px, 10px, 5px)", "calc(5px)");
serializes("rotate", "atan2(1px, -1px)", "calc(135deg)");
serializes("transition-delay", "calc(1s + 500ms)", "calc(1.5s)");
serializes("flex-grow", "calc(sin(180deg) + cos(pi) + log(8, 2) + hypot(3, 4) + pow(2, 3))", "calc(15)");
serializes("flex-grow", "calc(mod(-5, 3) * 10 + rem(-5, 3))", "calc(8)");
serializes("flex-grow", "tan(90deg)", "calc(infinity)");
serializes("flex-grow", "calc(1 / round(up, -1, infinity))", "calc(-infinity)");
serializes("flex-grow", "progress(5px, 0px, 20px)", "calc(0.25)");
serializes("order", "calc(sibling-index() - 1)", "calc(-1 + sibling-index())");
serializes("opacity", "sign(10%)");

rejects("width", "calc(1px+ 1px)", "calc(1px -1px)", "calc(0)", "calc(1px + 1)", "calc(1px * 1px)", "calc()");
rejects("width", "min(1px,)", "round(1px)", "clamp(1px, 2px)", "calc(1px * sqrt(1px))", "calc(1px * x)");
rejects("z-index", "sign(10%)");
rejects("opacity", "calc(10% + 1)");

const leaves = leaf =>
  leaf.unit === "em" ? numeric(leaf.amount * 10, "px") : leaf.name === "sibling-index" ? numeric(3) : leaf;

function resolves(name, text, expected) {
  test(`${name}: ${text} resolves to ${expected}`, () =>
    assert.is(serializeValue(resolveMath(parse(name, text).longhands[0].value, leaves)), expected));
}

resolves("width", "calc(max(1em, 4px) * sibling-index())", "30px");
resolves("width", "calc(1em + 5%)", "calc(5% + 10px)");
resolves("width", "calc(1px - 1em)", "0px");
resolves("width", "calc(1vw)", "calc(1vw)");
resolves("left", "calc(nan * 1px)", "0px");
resolves("left", "calc(-infinity * 1px)", "-3.40282e+38px");
resolves("order", "calc(-1.5)", "-1");
resolves("font-stretch", "min(10%, 20%)", "10%");

test.run();
