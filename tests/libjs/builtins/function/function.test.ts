import { test } from "uvu";
import { agreesWithNode, failsWith, gives } from "../oracle.ts";

agreesWithNode("String(new Function('a', 'b', 'return a + b'))");
agreesWithNode("Function('/*', '*/) {')");
agreesWithNode("[Math.max, Math.max.bind(), [][Symbol.iterator]].map(String)");
agreesWithNode("const bound = function add(a, b, c) {}.bind(null, 1); [bound.name, bound.length]");
agreesWithNode("(function (a) { a = 5; return Array.of.apply(null, arguments); })(1, 2)");
agreesWithNode("(function () { arguments.length = 1; return Array.of.apply(null, arguments); })(1, 2)");
agreesWithNode(
  "(function () { delete arguments[0]; arguments.__proto__ = [9]; return Array.of.apply(null, arguments); })(1)",
);
agreesWithNode("const list = [1, 2]; (function (a, b) { list[1] = 9; return b; }).apply(null, list)");
agreesWithNode("(function () { 'use strict'; }).caller");
gives("(function () {}).caller", "undefined");
failsWith(
  "Math.max.apply(null, { length: 1e9 })",
  "RangeError: Too many arguments in function call (only 500000 allowed)",
);

test.run();
