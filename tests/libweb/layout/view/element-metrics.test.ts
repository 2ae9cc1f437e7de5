/** The expected values are Chromium 156's. */
import { test } from "uvu";
import { gives } from "./page.ts";

gives(
  `<div id=a style="margin:5px;border:3px solid;padding:2px;width:10.6px;height:10.4px"></div>`,
  ({ a }) => [a.offsetLeft, a.offsetTop, a.offsetWidth, a.offsetHeight, a.clientLeft, a.clientWidth, a.clientHeight],
  [5, 5, 21, 20, 3, 15, 14],
);
gives(
  `<div id=b style="position:relative;margin:9px;border:4px solid;padding:3px"><p id=a style="margin:2px"></p></div>`,
  ({ a }) => [a.offsetParent.id, a.offsetLeft, a.offsetTop],
  ["b", 5, 5],
);
gives(
  `<div id=b style="scale:2;margin:9px;padding:1px"><div id=a style="height:5px"></div></div>`,
  ({ a }) => [a.offsetParent.id, a.offsetLeft, a.offsetHeight],
  ["b", 1, 5],
);
gives(
  `<div id=a style="position:fixed;left:7px;top:8px"></div>`,
  ({ a }) => [a.offsetParent, a.offsetLeft, a.offsetTop],
  [null, 7, 8],
);
gives(
  `<div id=b style="translate:1px;margin:9px"><div id=a style="position:fixed;left:7px"></div></div>`,
  ({ a }) => [a.offsetParent.id, a.offsetLeft],
  ["b", 7],
);
gives(
  `<table><tr><td id=b style="padding:4px"><div id=a></div></table>`,
  ({ a, b }) => [a.offsetParent.id, a.offsetLeft, b.offsetParent.localName, b.offsetLeft],
  ["b", 4, "table", 2],
);
gives(
  `<table border=5><tr id=b><td id=a style="width:9px;height:9px"></table>`,
  ({ a, b }) => [
    a.offsetLeft,
    a.offsetTop,
    b.offsetLeft,
    b.offsetParent.clientWidth,
    b.offsetParent.clientLeft,
    b.clientWidth,
  ],
  [2, 2, 2, 27, 5, 13],
);
gives(
  `<style>body{margin:8px;border:2px solid}</style><div id=a></div>`,
  ({ document, a }) => [a.offsetParent.localName, a.offsetLeft, document.body.offsetLeft, document.body.offsetTop],
  ["body", 10, 0, 0],
);
gives(
  `<style>body{margin:8px;border:2px solid;position:relative}</style><div id=a></div>`,
  ({ a }) => [a.offsetLeft, a.offsetTop],
  [2, 2],
);
gives(
  `<style>html{margin:3px;border:2px solid}body{margin:8px}</style><div id=a></div>`,
  ({ document, a }) => [
    a.offsetLeft,
    a.offsetTop,
    document.documentElement.offsetLeft,
    document.documentElement.clientLeft,
  ],
  [10, 10, 3, 2],
);
gives(
  `<style>html{margin:3px}body{margin:8px}</style><div id=a style="position:absolute"></div>`,
  ({ a }) => [a.offsetLeft, a.offsetTop],
  [11, 11],
);
gives(
  `<style>html{writing-mode:vertical-rl}body{margin:8px}</style><div id=a style="width:20px"></div>`,
  ({ a }) => [a.offsetLeft, a.offsetTop],
  [8, 8],
);
gives(
  `<div id=a hidden></div><div id=b style="display:contents">x</div>`,
  ({ a, b }) => [a.offsetParent, a.offsetWidth, a.getClientRects().length, b.offsetParent, b.getClientRects().length],
  [null, 0, 0, null, 0],
);
gives(
  `<span id=a style="border:2px solid">aa</span>`,
  ({ a }) => [a.clientWidth, a.clientLeft, a.scrollWidth, a.offsetWidth],
  [0, 0, 0, 24],
);
gives(
  `<div style="width:45px">a <span id=a>bb cccc dd</span></div>`,
  ({ a }) => [a.offsetLeft, a.offsetWidth, a.offsetHeight, a.getClientRects().length],
  [20, 40, 59, 3],
);
gives(
  `<span id=b style="position:relative;margin:9px;border:3px solid">a<span id=a>b</span></span>`,
  ({ a }) => [a.offsetParent.id, a.offsetLeft, a.offsetTop],
  ["b", 13, 3],
);
gives(
  `<span id=a>a<div style="height:9px"></div>b</span>`,
  ({ a }) => [a.getClientRects().length, a.offsetWidth, a.offsetHeight],
  [3, 800, 48],
);
gives(
  `<div style="height:2000px"></div>`,
  ({ document }) =>
    ["clientWidth", "clientHeight", "scrollHeight", "offsetHeight"].map(name => document.documentElement[name]),
  [800, 600, 2000, 2000],
);
gives(
  `<div style="height:2000px"></div>`,
  ({ document }) => [
    document.body.clientHeight,
    document.documentElement.clientHeight,
    document.body.scrollHeight,
    document.scrollingElement.localName,
  ],
  [600, 2000, 2000, "body"],
  { doctype: "" },
);
gives(
  `<div id=b></div>`,
  ({ b }) => {
    b.attachShadow({ mode: "open" }).innerHTML = "<p style='position:relative;margin:9px'><slot>";
    b.innerHTML = "<i></i>";
    return [b.firstChild.offsetParent.localName, b.firstChild.offsetLeft];
  },
  ["body", 9],
);

test.run();
