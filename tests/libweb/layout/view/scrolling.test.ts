/** The expected values are Chromium 156's. */
import { test } from "uvu";
import { BIG, gives, rect, SCROLLER } from "./page.ts";

gives(
  `<div id=a ${SCROLLER}>${BIG}</div>`,
  ({ a }) => {
    a.scrollTo(1000, -5);
    return [a.scrollWidth, a.scrollHeight, a.scrollLeft, a.scrollTop, rect(a.firstChild)];
  },
  [300, 400, 200, 0, [-200, 0, 300, 400]],
);
gives(
  `<div id=a ${SCROLLER}>${BIG}</div>`,
  ({ a }) => {
    a.scrollTop = 20.6;
    a.scrollBy({ top: 5, left: Number.NaN });
    a.scrollBy(3, 0);
    return [a.scrollLeft, a.scrollTop];
  },
  [3, 26],
);
gives(
  `<div id=a ${SCROLLER} dir=rtl>${BIG}</div>`,
  ({ a }) => {
    a.scrollLeft = 50;
    const first = a.scrollLeft;
    a.scrollLeft = -999;
    return [first, a.scrollLeft];
  },
  [0, -200],
);
gives(
  `<div id=a style="height:100px;overflow:auto;display:flex;flex-flow:column-reverse"><p style="flex:none;height:300px;margin:0"></div>`,
  ({ a }) => {
    a.scrollTop = -999;
    return [a.scrollTop, a.scrollHeight];
  },
  [-200, 300],
);
gives(
  `<div id=a style="width:100px;height:100px;overflow:hidden;writing-mode:vertical-rl">${BIG}</div>`,
  ({ a }) => {
    a.scrollTo(-999, 999);
    return [a.scrollLeft, a.scrollTop];
  },
  [-200, 300],
);
gives(
  `<div id=a style="height:50px;overflow:auto;padding:10px"><p style="height:100px;margin:7px"></div>`,
  ({ a }) => a.scrollHeight,
  134,
);
gives(
  `<div id=a style="height:50px;width:50px;padding:10px">${BIG}</div>`,
  ({ a }) => {
    a.scrollTop = 9;
    return [a.scrollTop, a.scrollWidth, a.scrollHeight];
  },
  [0, 310, 410],
);
gives(
  `<div id=a style="height:50px;overflow:clip">${BIG}</div>`,
  ({ document, a }) => {
    a.scrollTop = 9;
    return [a.scrollTop, a.scrollHeight, document.documentElement.scrollHeight];
  },
  [0, 400, 600],
);
gives(
  `<div id=a ${SCROLLER}><div style="height:50px;translate:200px"></div></div>`,
  ({ a }) => {
    const first = a.scrollWidth;
    a.firstChild.style.translate = "50px";
    return [first, a.scrollWidth];
  },
  [300, 150],
);
gives(
  `<div id=a ${SCROLLER}><div style="height:10px;overflow-y:clip">${BIG}</div></div>`,
  ({ a }) => [a.scrollWidth, a.scrollHeight],
  [300, 100],
);
gives(
  `<div id=a style="width:30px;overflow:auto;padding:5px;white-space:nowrap">aaaa aaaa</div>`,
  ({ a }) => a.scrollWidth,
  100,
);
gives(
  `<div id=a ${SCROLLER}><div style="height:500px;width:0"></div></div><div id=b ${SCROLLER}><div style="position:relative;top:500px"></div></div>`,
  ({ a, b }) => [a.scrollHeight, b.scrollHeight],
  [500, 100],
);
gives(
  `<div id=a ${SCROLLER}>${BIG}</div>`,
  ({ a }) => {
    a.scrollTop = 300;
    a.firstChild.style.height = "150px";
    return a.scrollTop;
  },
  50,
);
gives(
  `<div id=a ${SCROLLER}>${BIG}</div>`,
  ({ document, a }) => {
    a.scrollTop = 30;
    document.body.append(a);
    return a.scrollTop;
  },
  0,
);
gives(
  `<div id=a ${SCROLLER}>${BIG}</div>`,
  ({ a }) => {
    a.scrollTop = 30;
    a.hidden = true;
    const first = a.scrollTop;
    a.hidden = false;
    return [first, a.scrollTop];
  },
  [0, 30],
);
gives(
  `<div id=a ${SCROLLER}><p id=b style="position:absolute;top:9px;margin:0"></p>${BIG}</div>`,
  ({ a, b }) => {
    a.scrollTop = 30;
    return rect(b);
  },
  [0, 9, 0, 0],
);
gives(
  `<div id=a style="height:2000px"></div><p id=b style="position:fixed;top:9px;margin:0">`,
  ({ window, document, a, b }) => {
    window.scrollTo(5, 5000);
    return [
      window.scrollX,
      window.scrollY,
      document.documentElement.scrollTop,
      document.body.scrollTop,
      rect(a),
      rect(b),
    ];
  },
  [0, 1400, 1400, 0, [0, -1400, 800, 2000], [0, 9, 0, 0]],
);
gives(
  `<style>body{overflow:auto;height:100px}</style><div style="height:2000px"></div>`,
  ({ window, document }) => {
    document.body.scrollTop = 5;
    document.documentElement.scrollTop = 7;
    return [document.body.scrollTop, window.pageYOffset];
  },
  [0, 7],
);
gives(
  `<div id=b ${SCROLLER}>${BIG}<p id=a style="margin:0 150px;width:20px;height:20px"></p>${BIG}</div>`,
  ({ a, b }) => {
    a.scrollIntoView();
    return [b.scrollLeft, b.scrollTop];
  },
  [70, 400],
);
gives(
  `<div id=b ${SCROLLER}>${BIG}<p id=a style="margin:0 150px;width:20px;height:20px"></p>${BIG}</div>`,
  ({ a, b }) => {
    a.scrollIntoView(false);
    return [b.scrollLeft, b.scrollTop];
  },
  [70, 320],
);
gives(
  `<div id=b ${SCROLLER}>${BIG}<p id=a style="margin:0 150px;width:20px;height:20px"></p>${BIG}</div>`,
  ({ a, b }) => {
    a.scrollIntoView({ block: "center", inline: "center" });
    return [b.scrollLeft, b.scrollTop];
  },
  [110, 360],
);
gives(
  `<div id=b ${SCROLLER}>${BIG}<p id=a style="margin:0 150px;width:20px;height:20px"></p>${BIG}</div>`,
  ({ a, b }) => {
    a.scrollIntoView({ block: "nearest", inline: "start" });
    return [b.scrollLeft, b.scrollTop];
  },
  [150, 320],
);
gives(
  `<div id=b style="height:100px;overflow:auto;scroll-padding:10%">${BIG}<p id=a style="margin:0;scroll-margin:3px"></p>${BIG}</div>`,
  ({ a, b }) => {
    a.scrollIntoView();
    return b.scrollTop;
  },
  387,
);
gives(
  `${BIG}<div id=b ${SCROLLER}>${BIG}<p id=a style="margin:0;height:20px"></p></div>${BIG}${BIG}`,
  ({ window, a, b }) => {
    a.scrollIntoView();
    return [b.scrollTop, window.scrollY];
  },
  [320, 480],
);
gives(
  `${BIG}<div id=b ${SCROLLER}>${BIG}<p id=a style="margin:0;height:20px"></p></div>${BIG}${BIG}`,
  ({ window, a, b }) => {
    a.scrollIntoView({ container: "nearest" });
    return [b.scrollTop, window.scrollY];
  },
  [320, 0],
);
gives(
  `<div id=b ${SCROLLER}>${BIG}<p id=a style="margin:0;height:200px"></p>${BIG}</div>`,
  ({ a, b }) =>
    [0, 450, 900].map(top => {
      b.scrollTop = top;
      a.scrollIntoView({ block: "nearest" });
      return b.scrollTop;
    }),
  [400, 450, 500],
);
gives(
  `${BIG}${BIG}<iframe id=a></iframe>${BIG}${BIG}`,
  ({ window, a }) => {
    a.contentDocument.body.innerHTML = "<p style='margin:400px 0;height:10px'>";
    a.contentDocument.body.firstChild.scrollIntoView();
    return [a.contentWindow.scrollY, window.scrollY];
  },
  [400, 802],
);
gives(
  `${BIG}${BIG}<input id=a style="height:20px;box-sizing:border-box;display:block">${BIG}${BIG}`,
  ({ window, a }) => {
    a.focus({ preventScroll: true });
    const first = window.scrollY;
    a.blur();
    a.focus();
    return [first, window.scrollY];
  },
  [0, 510],
);
gives(
  `${BIG}${BIG}<div id=a></div>${BIG}${BIG}`,
  ({ window }) => {
    window.location.hash = "a";
    return window.scrollY;
  },
  800,
);

test.run();
