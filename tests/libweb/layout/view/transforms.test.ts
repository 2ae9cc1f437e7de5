/** The expected values are Chromium 156's. */
import { test } from "uvu";
import { gives, rect } from "./page.ts";

gives(
  `<div id=a style="width:100px;height:50px;transform:rotate(90deg)"></div>`,
  ({ a }) => rect(a),
  [25, -25, 50, 100],
);
gives(
  `<div id=a style="width:100px;height:50px;transform:translate(50%,-10%) scale(2);transform-origin:0 0"></div>`,
  ({ a }) => rect(a),
  [50, -5, 200, 100],
);
gives(
  `<div id=a style="width:100px;height:50px;translate:10% 5px;rotate:30deg;scale:2 1;transform:skewX(10deg)"></div>`,
  ({ a }) => rect(a),
  [-31.5, -46.1, 182.9, 152.1],
);
gives(
  `<div style="scale:2;width:100px"><div style="rotate:45deg;margin:10px"><div id=a style="height:20px"></div></div></div>`,
  ({ a }) => rect(a),
  [-20.7, -50.7, 141.4, 141.4],
);
gives(
  `<div style="perspective:200px;width:100px"><div id=a style="height:100px;rotate:y 40deg"></div></div>`,
  ({ a }) => rect(a),
  [4.4, -9.6, 78.6, 119.1],
);
gives(
  `<div style="rotate:y 60deg;width:100px"><div id=a style="height:100px;rotate:y -60deg"></div></div>`,
  ({ a }) => rect(a),
  [37.5, 0, 25, 100],
);
gives(
  `<div style="rotate:y 60deg;width:100px;transform-style:preserve-3d"><div id=a style="height:100px;rotate:y -60deg"></div></div>`,
  ({ a }) => rect(a),
  [0, 0, 100, 100],
);
gives(
  `<div style="perspective:100px;width:100px"><div style="transform-style:preserve-3d"><div id=a style="height:100px;translate:0 0 50px"></div></div></div>`,
  ({ a }) => rect(a),
  [-50, -50, 200, 200],
);
gives(
  `<div id=a style="width:80px;height:20px;padding:0 20px 0 0;transform-box:content-box;scale:-1"></div>`,
  ({ a }) => rect(a),
  [-20, 0, 100, 20],
);
gives(`<span id=a style="scale:3">a</span>`, ({ a }) => a.getBoundingClientRect().width, 10);
gives(
  `<div id=a style="height:10px"></div>`,
  ({ a }) => {
    const first = rect(a);
    a.style.translate = "5px";
    const second = rect(a);
    a.style.translate = "9px";
    return [first, second, rect(a)];
  },
  [
    [0, 0, 800, 10],
    [5, 0, 800, 10],
    [9, 0, 800, 10],
  ],
);

test.run();
