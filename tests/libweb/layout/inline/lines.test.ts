/** Each expected value is what Chromium 156 gave: the client rectangles of the body and of each element in it. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { openPage } from "../view/page.ts";

const STYLE =
  '<style>body{margin:0;width:100px;font:16.66px/20px "Courier New"} span,bdi{background:red} u{display:inline-block} s{width:30px;height:30px}</style><body>';

function laysOut(body, expected, doctype = "<!doctype html>") {
  test(body, () => {
    const { document, window } = openPage(STYLE + body, { doctype });
    const describe = ({ x, y, width, height }) =>
      [x, y, width, height].map(each => Math.round(each * 10) / 10 + 0).join(" ");
    const elements = [...document.querySelectorAll("body, body :not(style, br, wbr, rt)")];
    const actual = elements.map(element => [...element.getClientRects()].map(describe).join(", ")).join(" | ");
    window.close();
    assert.is(actual, expected);
  });
}

// White space
laysOut("<span> a  b </span><span> c </span>", "0 0 100 20 | 0 0 40 19 | 40 0 10 19");
laysOut("a\n\t<span>b\n</span>", "0 0 100 20 | 20 0 10 19");
laysOut(
  '<div style="white-space:pre"><span> a \n\nb</span></div>',
  "0 0 100 60 | 0 0 100 60 | 0 0 30 19, 0 20 0 19, 0 40 10 19",
);
laysOut(
  '<div style="white-space:pre-line"><span>a  \n  b</span></div>',
  "0 0 100 40 | 0 0 100 40 | 0 0 10 19, 0 20 10 19",
);
laysOut(
  '<div style="white-space:pre-wrap;text-align:right"><span>aaaa bbbb    c</span></div>',
  "0 0 100 40 | 0 0 100 40 | 10 0 130 19, 90 20 10 19",
);
laysOut(
  '<div style="white-space:break-spaces"><span>aaaaaaaa     b</span></div>',
  "0 0 100 40 | 0 0 100 40 | 0 0 100 19, 0 20 40 19",
);
laysOut(
  '<div style="white-space:pre;tab-size:4">a\t<span>b</span>\t<span>c</span></div>',
  "0 0 100 20 | 0 0 100 20 | 40 0 10 19 | 80 0 10 19",
);
laysOut(
  '<span style="white-space:nowrap">aaaa bbbb cccc </span><span>d</span>',
  "0 0 100 20 | 0 0 149.9 19 | 149.9 0 10 19",
);
laysOut("<span></span> <span> </span>", "0 0 100 0 | 0 0 0 0 | 0 0 0 0");
laysOut('<span style="text-transform:uppercase">straße</span>', "0 0 100 20 | 0 0 70 19");
laysOut('<span style="letter-spacing:2px;word-spacing:5px">a b</span>', "0 0 100 20 | 0 0 41 19");

// Breaking
laysOut("<span>aaaa bbbbb cc</span>", "0 0 100 40 | 0 0 100 19, 0 20 20 19");
laysOut("<span>aaaaaaaaaaaa b</span>", "0 0 100 40 | 0 0 120 19, 0 20 10 19");
laysOut("<span>aaaaaa-bbbbb aaaaaa/bbbbb</span>", "0 0 100 60 | 0 0 70 19, 0 20 50 19, 0 40 120 19");
laysOut("<span>aaaaaaa -1234</span>", "0 0 100 40 | 0 0 70 19, 0 20 50 19");
laysOut("<span>aaaaaa&nbsp;bbbbbb</span>", "0 0 100 20 | 0 0 130 19");
laysOut("<span>aaaaaa—bbbbbb</span>", "0 0 100 40 | 0 0 70 19, 0 20 60 19");
laysOut("<span>aaaaaa&shy;bbbbbb</span>", "0 0 100 40 | 0 0 70 19, 0 20 60 19");
laysOut('<span style="hyphens:none">aaaaaa&shy;bbbbbb</span>', "0 0 100 20 | 0 0 120 19");
laysOut("<span>aaaaaa</span><wbr><span>bbbbbb</span>", "0 0 100 40 | 0 0 60 19 | 0 20 60 19");
laysOut('<span style="word-break:break-all">aa bbbbbbbbbbbb</span>', "0 0 100 40 | 0 0 100 19, 0 20 50 19");
laysOut(
  '<span style="overflow-wrap:break-word">aa bbbbbbbbbbbb</span>',
  "0 0 100 60 | 0 0 20 19, 0 20 100 19, 0 40 20 19",
);
laysOut("aaaa bb<span>bbbbb</span>", "0 0 100 40 | 20 20 50 19");

// Inline boxes
laysOut(
  'a<span style="margin:0 5px;border:1px solid;padding:2px">bbb ccccc</span><span>d</span>',
  "0 0 100 40 | 15 -3 33 25, 0 17 53 25 | 58 20 10 19",
);
laysOut(
  '<span style="padding:0 5px;box-decoration-break:clone">aaaaaa bbbbb</span>',
  "0 0 100 40 | 0 0 70 19, 0 20 60 19",
);
laysOut('<span style="padding-left:10%"></span>', "0 0 100 20 | 0 0 10 19");
laysOut(
  'a<span style="position:relative;top:3px;left:4px">b<span>c</span></span>',
  "0 0 100 20 | 14 3 20 19 | 24 3 10 19",
);

// Vertical alignment
laysOut('a<span style="font-size:30px">b</span>', "0 0 100 24 | 10 -7 18 34");
laysOut(
  'a<span style="vertical-align:sub">b</span><span style="vertical-align:super">c</span>',
  "0 0 100 30.9 | 10 10.9 10 19 | 20 0 10 19",
);
laysOut(
  'a<span style="vertical-align:50%">b</span><span style="vertical-align:-3px">c</span>',
  "0 0 100 33 | 10 0 10 19 | 20 13 10 19",
);
laysOut('a<u style="height:30px"></u>', "0 0 100 36 | 10 0 0 30");
laysOut('a<u style="height:30px;vertical-align:middle"></u>', "0 0 100 30 | 10 0 0 30");
laysOut(
  'a<u style="height:30px;vertical-align:text-top"></u><u style="height:30px;vertical-align:text-bottom"></u>',
  "0 0 100 41 | 10 11 0 30 | 10 0 0 30",
);
laysOut(
  '<span>a</span><u style="height:50px;vertical-align:top"></u><u style="height:5px;vertical-align:bottom"></u>',
  "0 0 100 50 | 0 0 10 19 | 10 0 0 50 | 10 45 0 5",
);
laysOut(
  '<span>a</span><u>b<br>c</u><u style="baseline-source:first">d<br>e</u><u style="overflow:hidden">f</u>',
  "0 0 100 60 | 0 20 10 19 | 10 0 10 40 | 20 20 10 40 | 30 14 10 20",
);
laysOut(
  '<div style="font:16px Arial"><span>a</span><br><span style="font:13px Times">b</span></div>',
  "0 0 100 36 | 0 0 100 36 | 0 0 8.9 17 | 0 20 6.5 15",
);
laysOut('<div style="font:14.4px/1.6 Arial">a<br>b<br>c<br>d</div>', "0 0 100 92.2 | 0 0 100 92.2");
laysOut('<div style="text-box:trim-both cap alphabetic"><span>a</span></div>', "0 0 100 11 | 0 0 100 11 | 0 -3 10 19");
laysOut(
  '<div style="font:20px/50px Arial">a<ruby>bb<rt>c</rt></ruby><span>d</span></div>',
  "0 0 100 50 | 0 0 100 50 | 11.1 14 22.3 22 | 33.4 14 11.1 22",
);
laysOut('<div><u style="height:5px"></u></div>', "0 0 100 600 | 0 0 100 5 | 0 0 0 5", "");
laysOut(
  '<div><span style="font-size:40px"><span style="font-size:10px">a</span></span></div>',
  "0 0 100 600 | 0 0 100 20 | 0 -21 6 45 | 0 4 6 11",
  "",
);

// Alignment
laysOut(
  '<div style="text-align:center;text-indent:20px"><span>aaaa bbbb</span></div>',
  "0 0 100 40 | 0 0 100 40 | 40 0 40 19, 30 20 40 19",
);
laysOut(
  '<div style="text-align:justify">a <span>b</span> c ddddddddd e <span>f</span></div>',
  "0 0 100 60 | 0 0 100 60 | 45 0 10 19 | 20 40 10 19",
);
laysOut(
  '<div style="text-align-last:right"><span>aaaaaa bbbbbb</span></div>',
  "0 0 100 40 | 0 0 100 40 | 0 0 60 19, 40 20 60 19",
);
laysOut(
  '<div style="text-indent:10px hanging"><span>aaaaaa bbbbbb</span></div>',
  "0 0 100 40 | 0 0 100 40 | 0 0 60 19, 10 20 60 19",
);
laysOut(
  '<div style="text-wrap:balance"><span>aa bb cc dd</span></div>',
  "0 0 100 40 | 0 0 100 40 | 0 0 50 19, 0 20 50 19",
);
laysOut(
  '<div style="display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:1">aaaaaa bbbbbb</div>',
  "0 0 100 20 | 0 0 100 20",
);

// Direction
laysOut('<div dir="rtl"><span>a</span> <span>b</span>.</div>', "0 0 100 20 | 0 0 100 20 | 70 0 10 19 | 90 0 10 19");
laysOut("a <span>אב</span> <span>גד</span> <span>b</span>", "0 0 100 20 | 50 0 20 19 | 20 0 20 19 | 80 0 10 19");
laysOut("<span>א</span><bdi>ב</bdi>", "0 0 100 20 | 0 0 10 19 | 10 0 10 19");
laysOut(
  '<div dir="rtl" style="unicode-bidi:bidi-override"><span>a</span><span>b</span></div>',
  "0 0 100 20 | 0 0 100 20 | 90 0 10 19 | 80 0 10 19",
);
laysOut(
  '<div dir="rtl"><span style="padding:0 3px 0 7px">aaaaaa bbbbbb</span></div>',
  "0 0 100 40 | 0 0 100 40 | 37 0 63 19, 33 20 67 19",
);
laysOut(
  '<div style="writing-mode:vertical-rl;height:60px"><span>aaaa bbbb</span></div>',
  "0 0 100 60 | 0 0 40 60 | 21 0 19 40, 1 0 19 40",
);
laysOut(
  '<div style="writing-mode:vertical-lr;height:60px"><span>aaaa bbbb</span><u style="width:30px"></u></div>',
  "0 0 100 60 | 0 0 50 60 | 1 0 19 40, 26 0 19 40 | 20 40 30 0",
);

// Floats and positioned boxes
laysOut(
  '<s style="float:left"></s><span>aaaa bbbb cccc dddd eeee</span>',
  "0 0 100 80 | 0 0 30 30 | 30 0 40 19, 30 20 40 19, 0 40 90 19, 0 60 40 19",
);
laysOut('aa<s style="float:right"></s><span> bbb ccc</span>', "0 0 100 40 | 70 0 30 30 | 20 0 40 19, 0 20 30 19");
laysOut('<span>aaaaaaaa</span><s style="float:left"></s>', "0 0 100 20 | 0 0 80 19 | 0 20 30 30");
laysOut('<s style="float:left"></s><span>aaaaaaaa</span>', "0 0 100 50 | 0 0 30 30 | 0 30 80 19");
laysOut('<s style="float:left"></s>a<br clear="all"><span>b</span>', "0 0 100 50 | 0 0 30 30 | 0 30 10 19");
laysOut(
  'aa<s style="position:absolute"></s>b<s style="position:absolute;display:block"></s>',
  "0 0 100 20 | 20 0 30 30 | 0 20 30 30",
);
laysOut(
  '<style>p::first-letter{float:left;font-size:40px}</style><p> "a<span>bc</span></p>',
  "0 16.7 100 20 | 0 16.7 100 20 | 48 16.7 20 19",
);

// Intrinsic sizes
laysOut('<div style="width:min-content">aa bbbb c</div>', "0 0 100 60 | 0 0 40 60");
laysOut('<div style="width:max-content">aa bbbb <br>c</div>', "0 0 100 40 | 0 0 70 40");
laysOut('<div style="width:min-content;overflow-wrap:anywhere">aaa</div>', "0 0 100 60 | 0 0 10 60");
laysOut('<div style="width:min-content;overflow-wrap:break-word">aaa</div>', "0 0 100 20 | 0 0 30 20");
laysOut(
  '<div style="width:max-content;text-indent:7px"><s style="float:left"></s>a<s style="float:left"></s></div>',
  "0 0 100 20 | 0 0 77 20 | 0 0 30 30 | 30 0 30 30",
);

// Controls
laysOut('<input type="checkbox"><span>a</span>', "0 0 100 22 | 4 3 13 13 | 20 2 10 19");
laysOut('<input type="date"><input type="time">', "0 0 100 45.3 | 0 0 124.3 21.3 | 0 21.3 99 24");

test("a clamp counts the lines of nested blocks", () => {
  const clamp = "display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:3;overflow:hidden;padding:1px";
  const { a } = openPage(
    `${STYLE}<div id="a" style="${clamp}"><p>aaaaaa bbbbbb</p><p style="padding:2px">cccccc dddddd</p>`,
  );
  assert.is(a.offsetHeight, 99);
});

test.run();
