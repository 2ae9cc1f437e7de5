/** The expected values are Chromium 156's. */
import { test } from "uvu";
import { BIG, gives, SCROLLER } from "./page.ts";

gives(
  `<div id=a style="height:50px"><div id=b style="height:20px"></div></div>`,
  ({ hits }) => [hits(5, 5), hits(5, 20), hits(5, 300), hits(-1, 5), hits(5, 600)],
  ["b a body html", "a body html", "html", "", ""],
);
gives(
  `<style>div{position:absolute;inset:0}</style><div id=a style="z-index:2"></div><div id=b></div><div id=c style="z-index:-1"></div><p id=d style="height:99px;margin:0">`,
  ({ hits }) => hits(5, 5),
  "a b d body c html",
);
gives(
  `<style>div{position:absolute;inset:0}</style><div id=a style="opacity:.9"><div id=b style="z-index:9"></div></div><div id=c></div>`,
  ({ hits }) => hits(5, 5),
  "c b a html",
);
gives(
  `<style>div{position:absolute;inset:0}</style><div id=a><div id=b style="z-index:9"></div></div><div id=c></div>`,
  ({ hits }) => hits(5, 5),
  "b c a html",
);
gives(
  `<div id=a style="float:left;width:50px;height:50px;margin-right:-50px"></div><div id=b><span id=c>aaa</span></div>`,
  ({ hits }) => hits(5, 8),
  "c b a body html",
);
gives(
  `<div id=a style="height:1px">aaa</div><div id=b style="height:50px"></div>`,
  ({ document, hits }) => [document.elementFromPoint(5, 8).id, hits(99, 8)],
  ["a", "b body html"],
);
gives(
  `<div style="display:grid"><p id=a style="grid-area:1/1;height:9px;margin:0;order:1"></p><p id=b style="grid-area:1/1;margin:0"></p><p id=c style="grid-area:1/1;margin:0;z-index:-1"></div>`,
  ({ hits }) => hits(5, 5),
  "a b div body c html",
);
gives(
  `<div id=a style="height:50px;pointer-events:none"><div id=b style="height:9px;pointer-events:auto"></div></div>`,
  ({ hits }) => [hits(5, 5), hits(5, 20)],
  ["b body html", "body html"],
);
gives(
  `<div id=a style="height:50px;visibility:hidden"><div id=b style="height:9px;visibility:visible"></div></div><p id=c inert style="height:50px;margin:0">`,
  ({ hits }) => [hits(5, 5), hits(5, 20), hits(5, 60)],
  ["b body html", "body html", "body html"],
);
gives(
  `<div id=a style="height:10px;overflow:hidden"><div id=b style="height:50px"></div><div id=c style="position:absolute;inset:0"></div></div>`,
  ({ hits }) => [hits(5, 5), hits(5, 20)],
  ["c b a body html", "c html"],
);
gives(
  `<div id=a style="width:100px;height:100px;border-radius:50%;overflow:hidden"><div id=b style="height:100px"></div></div>`,
  ({ hits }) => [hits(5, 5), hits(50, 5)],
  ["body html", "b a body html"],
);
gives(`<div id=a style="width:100px;height:100px;rotate:45deg"></div>`, ({ hits }) => [hits(5, 5), hits(110, 50)], [
  "body html",
  "a body html",
]);
gives(
  `<div id=a style="height:100px;rotate:y 180deg;backface-visibility:hidden"></div><div id=b style="height:100px;scale:0"></div>`,
  ({ hits }) => [hits(5, 5), hits(400, 150)],
  ["body html", "body html"],
);
gives(
  `<div id=a style="position:absolute;inset:0;clip:rect(0,20px,auto,0)"></div><div id=b style="height:99px;clip-path:inset(10px 0 0 50px)"></div>`,
  ({ hits }) => [hits(5, 50), hits(30, 50), hits(60, 50)],
  ["a body html", "body html", "b body html"],
);
gives(
  `<style>#a::after{content:"";position:absolute;inset:0}</style><i id=a></i>`,
  ({ hits }) => hits(99, 99),
  "a html",
);
gives(
  `<table id=a><tbody id=b><tr id=c><td id=d style="width:50px;height:50px"></table>`,
  ({ hits }) => hits(9, 9),
  "d a body html",
);
gives(
  `<div id=a ${SCROLLER}>${BIG}<p id=b style="height:200px;margin:0"></div>`,
  ({ a, hits }) => {
    a.scrollTop = 400;
    return hits(5, 5);
  },
  "b a body html",
);
gives(
  `<div id=a style="position:fixed;inset:0;z-index:9"></div><div id=b popover style="width:99px;height:99px"></div>`,
  ({ b, hits }) => {
    b.showPopover();
    return hits(400, 300);
  },
  "b a html",
);
gives(
  `<div id=a style="height:99px"></div><dialog id=b style="width:99px;height:99px"></dialog>`,
  ({ b, hits }) => {
    b.showModal();
    return [hits(400, 300), hits(5, 5)];
  },
  ["b html", "b html"],
);
gives(
  `<div id=a></div>`,
  ({ a, hits }) => {
    const root = a.attachShadow({ mode: "open" });
    root.innerHTML = "<p id=b style='height:9px;margin:0'>";
    return [hits(5, 5), root.elementFromPoint(5, 5).id];
  },
  ["a body html", "b"],
);

test.run();
