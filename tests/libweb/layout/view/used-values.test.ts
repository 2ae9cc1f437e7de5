/** The expected values are Chromium 156's. */
import { test } from "uvu";
import { gives, resolved } from "./page.ts";

gives(
  `<div id=a style="padding:10% 1px;margin:auto;width:50%"></div>`,
  ({ a }) => resolved(a, "width height margin padding inline-size margin-inline"),
  "400px; 0px; 0px 199px; 80px 1px; 400px; 199px",
);
gives(
  `<div id=a style="box-sizing:border-box;padding:5px;max-width:calc(10% + 1px)"></div>`,
  ({ a }) => resolved(a, "width height max-width"),
  "81px; 10px; calc(10% + 1px)",
);
gives(
  `<span id=a style="width:50%;padding:1%;margin:auto 1%">a</span>`,
  ({ a }) => resolved(a, "width height padding margin"),
  "50%; auto; 1%; auto 1%",
);
gives(
  `<div id=a hidden style="width:50%;margin:auto;transform:translate(50%)"></div>`,
  ({ a }) => resolved(a, "width margin transform transform-origin"),
  "50%; auto; none; 50% 50%",
);
gives(
  `<div style="height:200px"><div id=a style="position:relative;top:10%;right:1%"></div></div>`,
  ({ a }) => resolved(a, "top right bottom left"),
  "20px; 8px; -20px; -8px",
);
gives(
  `<div style="position:relative;height:200px;border:3px solid;padding:4px"><div id=a style="position:absolute;margin:2px;width:10px;top:10%"></div></div>`,
  ({ a }) => resolved(a, "top right bottom left"),
  "20.7969px; 776px; 183.203px; 4px",
);
gives(
  `<div id=a style="position:absolute;inset:1% 2%;width:10px;height:10px;margin:auto 0"></div>`,
  ({ a }) => resolved(a, "inset margin"),
  "6px 16px; 289px 0px",
);
gives(
  `<div style="height:200px;overflow:auto"><div id=a style="position:sticky;top:10%"></div></div>`,
  ({ a }) => resolved(a, "top bottom"),
  "20px; auto",
);
gives(`<div id=a style="top:10%"></div>`, ({ a }) => resolved(a, "top left"), "10%; auto");
gives(
  `<div id=a style="width:200px;height:50px;transform:translate(10%,calc(50% + 1px));transform-origin:right 10% 3px"></div>`,
  ({ a }) => resolved(a, "transform transform-origin perspective-origin"),
  "matrix(1, 0, 0, 1, 20, 26); 200px 5px 3px; 100px 25px",
);
gives(
  `<div id=a style="display:grid;grid-template-columns:[x] 1fr 3fr"><p style="height:9px;margin:0"></div>`,
  ({ a }) => resolved(a, "grid-template-columns grid-template-rows"),
  "[x] 200px 600px; 9px",
);
gives(
  `<div style="display:flex"><p id=a style="margin-left:auto;width:100px"></div>`,
  ({ a }) => resolved(a, "margin-left"),
  "700px",
);
gives(
  `<table id=a style="border:5px solid;padding:3px"><caption style="height:20px"></caption><tr><td id=b style="width:50px;height:10px"></table>`,
  ({ a, b }) => [resolved(a, "width height"), resolved(b, "width height")],
  ["72px; 52px", "50px; 10px"],
);
gives(
  `<style>#a::before{content:"";display:block;width:25%}</style><div id=a></div>`,
  ({ window, a }) => window.getComputedStyle(a, "::before").width,
  "200px",
);
gives(
  `<div style="content-visibility:hidden"><p id=a></div><div style="opacity:0"><p id=b style="visibility:hidden"></div><details><p id=c></details>`,
  ({ a, b, c }) => [
    a.checkVisibility(),
    b.checkVisibility(),
    b.checkVisibility({ opacityProperty: true }),
    b.checkVisibility({ visibilityProperty: true }),
    c.checkVisibility(),
  ],
  [false, true, false, false, false],
);

test.run();
