/** The expected values are Chromium 156's. */
import { test } from "uvu";
import { BIG, gives, rect, SCROLLER } from "./page.ts";

gives(
  `<div id=b ${SCROLLER}><div style="height:200px;padding-top:20px"><p id=a style="position:sticky;top:5px;height:10px;margin:0 0 7px"></div>${BIG}</div>`,
  ({ a, b }) =>
    [0, 50, 300].map(top => {
      b.scrollTop = top;
      return [rect(a)[1], a.offsetTop];
    }),
  [
    [20, 20],
    [5, 55],
    [-97, 203],
  ],
);
gives(
  `<div id=b ${SCROLLER}>${BIG}<p id=a style="position:sticky;bottom:10%;height:10px;margin:0"></div>`,
  ({ a }) => rect(a),
  [0, 80, 100, 10],
);
gives(
  `<div id=b style="height:100px;overflow:auto;padding:10px"><p id=a style="position:sticky;top:0;height:10px;margin:0"></p>${BIG}</div>`,
  ({ a, b }) => {
    b.scrollTop = 50;
    return rect(a);
  },
  [10, 10, 780, 10],
);
gives(
  `<div id=b ${SCROLLER}><div style="position:sticky;top:10px;height:50px"><p id=a style="position:sticky;top:20px;height:10px;margin:0"></div>${BIG}</div>`,
  ({ a, b }) => {
    b.scrollTop = 90;
    return rect(a);
  },
  [0, 20, 100, 10],
);
gives(
  `<div id=b ${SCROLLER}><table><thead><tr><th id=a style="position:sticky;top:0;height:10px"><tbody><tr><td style="height:400px"></table></div>`,
  ({ a, b }) => {
    b.scrollTop = 90;
    return rect(a)[1];
  },
  0,
);
gives(
  `<div id=b ${SCROLLER}><div style="height:300px"><span style="position:sticky;top:30px"><i id=a>a</i></span></div></div>`,
  ({ a, b }) => {
    b.scrollTop = 90;
    return rect(a)[1];
  },
  30,
);
gives(
  `<div style="height:2000px"><p id=a style="position:sticky;top:0;margin:0"></div>`,
  ({ window, a }) => {
    window.scrollBy(0, 700);
    return rect(a)[1];
  },
  0,
);

test.run();
