import { test } from "uvu";
import { laysOut } from "../marked-boxes.ts";
import { gives, resolved } from "../view/page.ts";

function grid(style, children, expected) {
  laysOut(`<div style="display:grid;${style}">${children}</div>`, expected);
}

/** `expected` is Chromium's resolved `grid-template-columns` of the element with the id a. */
function columns(html, expected) {
  gives(html, ({ a }) => resolved(a, "grid-template-columns"), expected);
}

// Placement
grid("grid:10px 20px/30px 40px", "<p m style=grid-area:2/2><p m>", "30 10 40 20, 0 0 30 10");
grid(
  "grid:10px/30px 40px",
  "<p m style=grid-column:-2><p m style=grid-column:-4><p m style=grid-column:4;width:5px>",
  "105 0 40 10, 0 10 75 0, 220 10 5 0",
);
grid(
  "grid:10px/[a] 10px [b] 20px [a] 30px [b]",
  "<p m style='grid-column:2 a/b 2'><p m style='grid-column:span a/-1 b'><p m style='grid-column:b/span 2 a'>",
  "30 0 30 10, 30 10 30 0, 10 10 290 0",
);
grid(
  "grid:'a a b' 10px 'c . b' 20px/10px 20px 30px",
  "<p m style=grid-area:b><p m style=grid-area:c><p m style=grid-area:a><p m style=grid-column:a-end/c-start>",
  "30 0 30 30, 0 10 10 20, 0 0 30 10, 0 30 30 0",
);
grid("grid:10px/10px 20px;grid-auto-columns:5px", "<p m style=grid-column:unknown>", "35 0 5 10");
grid(
  "grid:auto-flow 10px/repeat(3,10px)",
  "<p m style='grid-column:span 2'><p m style='grid-column:span 2'><p m>",
  "0 0 20 10, 0 10 20 10, 20 10 10 10",
);
grid(
  "grid:auto-flow dense 10px/repeat(3,10px)",
  "<p m style='grid-column:span 2'><p m style='grid-column:span 2'><p m>",
  "0 0 20 10, 0 10 20 10, 20 0 10 10",
);
grid(
  "grid:10px 10px/auto-flow 10px",
  "<p m><p m style='grid-row:span 2'><p m><p m style=grid-row:2>",
  "0 0 10 10, 10 0 10 20, 20 0 10 10, 20 10 10 10",
);
grid(
  "grid:auto-flow 10px/10px 10px",
  "<p m style=grid-column:2><p m style=grid-column:1><p m style=order:-1>",
  "10 0 10 10, 0 10 10 10, 0 0 10 10",
);
grid(
  "grid:10px/10px;grid-auto-columns:1px 2px 3px",
  "<p m style=grid-column:-4><p m style=grid-area:1/3>",
  "0 0 2 10, 16 0 2 10",
);

// Track sizes
grid("grid:auto/100px 1fr 3fr;gap:10px", "<p m><p m><p m>", "0 0 100 0, 110 0 45 0, 165 0 135 0");
grid("grid:auto/.2fr .3fr", "<p m><p m>", "0 0 60 0, 60 0 90 0");
grid("grid:auto/1fr 1fr", "<p m style=width:200px><p m>", "0 0 200 0, 200 0 100 0");
grid("grid:auto/minmax(0,1fr) 1fr", "<p m style=width:200px><p m>", "0 0 200 0, 150 0 150 0");
grid(
  "grid:auto/min-content max-content auto",
  "<p m><i></i><i></i><p m><i></i><i></i><p m><i></i>",
  "0 0 20 20, 20 0 40 20, 60 0 240 20",
);
grid(
  "grid:auto/fit-content(50px) fit-content(50px) fit-content(5px)",
  "<p m><i></i><i></i><i></i><p m><i></i><p m><i></i><i></i>",
  "0 0 50 20, 50 0 20 20, 70 0 20 20",
);
grid("grid:auto/minmax(10px,50px) minmax(20px,400px)", "<p m><p m>", "0 0 50 0, 50 0 250 0");
grid(
  "grid:auto/auto auto;justify-content:start",
  "<p m><i></i><p m style=grid-area:2/1/3/3;width:100px>",
  "0 0 20 10, 0 10 100 0",
);
grid(
  "grid:auto/min-content 1fr 2fr;width:min-content",
  "<p m style='grid-column:span 3;width:90px'><p m><p m>",
  "0 0 90 0, 0 0 0 0, 0 0 30 0",
);
grid("grid:1fr 2fr/auto", "<p m><i></i><p m>", "0 0 300 10, 0 10 300 20");
grid("grid:1fr auto/auto;min-height:100px", "<p m><p m><i></i>", "0 0 300 90, 0 90 300 10");
grid("grid:50% auto/25%;row-gap:10%", "<p m><i></i><p m style=height:90px>", "0 0 75 50, 0 60 75 90");
grid("grid:auto/repeat(auto-fill,minmax(70px,1fr));gap:10px", "<p m><p m>", "0 0 93.3 0, 103.3 0 93.3 0");
grid("grid:auto/repeat(auto-fit,minmax(70px,1fr));gap:10px", "<p m><p m>", "0 0 145 0, 155 0 145 0");
grid("grid:repeat(auto-fill,30px)/auto;max-height:100px", "<p m style=grid-row:-2>", "0 60 300 30");
grid("grid:repeat(auto-fill,30px)/auto;min-height:100px", "<p m style=grid-row:-2>", "0 90 300 30");

// Automatic minimum sizes
grid(
  "grid:auto/auto auto auto;width:0",
  "<p m><i></i><p m style=overflow:hidden><i></i><p m style=min-width:5px><i></i>",
  "0 0 20 10, 20 0 0 10, 20 0 5 10",
);
grid("grid:auto/minmax(auto,8px);width:0", "<p m><i></i>", "0 0 8 10");
grid("grid:auto/1fr 1fr;width:0", "<p m style='grid-column:span 2'><i></i>", "0 0 0 10");

// Intrinsic sizes and the second pass
grid("grid:auto/1fr 2fr;width:max-content", "<p m><i></i><i></i><p m><i></i>", "0 0 40 10, 40 0 80 10");
grid("grid:auto/1fr 2fr;width:min-content", "<p m><i></i><i></i><p m><i></i>", "0 0 20 20, 20 0 20 20");
grid(
  "grid:auto/auto auto;height:50px;justify-content:start",
  "<p m style=height:100%;aspect-ratio:2><p m><i></i>",
  "0 0 100 50, 100 0 20 50",
);
grid(
  "grid:auto/auto auto;height:10px;justify-content:start",
  "<p m style=writing-mode:vertical-lr;min-height:0><i></i><i></i><i></i><p m><i></i>",
  "0 0 60 10, 60 0 20 10",
);
grid("grid:40px/100px", "<p m style=aspect-ratio:1>", "0 0 100 100");
grid("grid:40px/100px;justify-items:start", "<p m style=aspect-ratio:2>", "0 0 80 40");

// Alignment
grid(
  "grid:20px 20px/20px 20px;height:100px;place-content:space-evenly space-between",
  "<p m><p m style=grid-area:2/1/3/3>",
  "0 20 20 20, 0 60 300 20",
);
grid("grid:20px/400px;justify-content:center", "<p m>", "-50 0 400 20");
grid("grid:20px/400px;justify-content:safe center", "<p m>", "0 0 400 20");
grid(
  "grid:50px/repeat(3,50px)",
  "<p m style=place-self:center><i></i><p m style='place-self:end start'><i></i><p m style='margin:auto 0 auto auto'><i></i>",
  "15 20 20 10, 50 40 20 10, 130 20 20 10",
);
grid(
  "grid:50px/10px 10px",
  "<p m style=justify-self:end><i></i><p m style='justify-self:safe end'><i></i>",
  "-10 0 20 50, 10 0 20 50",
);
grid("grid:50px/100px", "<p m style=margin:10%;padding:5%;position:relative;top:10%>", "10 15 80 30");
grid(
  "grid:auto/auto auto;align-items:baseline",
  "<p m style=padding-top:20px><i></i><p m style=padding-bottom:30px><i></i>",
  "0 0 150 30, 150 20 150 40",
);
grid(
  "grid:50px/auto auto;align-items:last baseline",
  "<p m style=padding-bottom:5px><i></i><p m><i></i>",
  "0 35 150 15, 150 35 150 10",
);
grid("grid:auto/auto auto;align-items:baseline", "<p m style=height:50%><p m><i></i>", "0 0 140 5, 140 0 160 10");
grid(
  "grid:auto auto/50px;justify-items:baseline",
  "<p m style=writing-mode:vertical-lr;padding-left:15px><i></i><p m><i></i>",
  "0 0 35 10, 25 10 20 10",
);

// Writing modes
grid("grid:10px/20px 30px;direction:rtl", "<p m><p m>", "280 0 20 10, 250 0 30 10");
grid("grid:10px 20px/30px 40px;writing-mode:vertical-rl", "<p m><p m style=grid-area:2/2>", "20 0 10 30, 0 30 20 40");
grid("grid:10px/50px", "<p m style=direction:rtl;justify-self:self-start><i></i>", "30 0 20 10");

// Absolute positioning
grid(
  "grid:10px 20px/30px 40px;gap:5px;padding:7px;position:relative",
  "<p m style=position:absolute;inset:0;grid-area:2/2/3/3><p m style=position:absolute;inset:0;grid-area:2/auto/auto/2><p m style='position:absolute;inset:0;grid-area:9/span 2'>",
  "42 22 40 20, 0 22 37 27, 0 0 300 49",
);
grid(
  "grid:50px/30px 40px;position:relative",
  "<p m style=position:absolute;grid-area:1/2/2/3;place-self:center><i></i>",
  "40 20 20 10",
);
grid(
  "grid:50px/30px 40px;padding:7px",
  "<p m style=position:absolute;grid-area:1/2/2/3;place-self:end><i></i>",
  "273 47 20 10",
);
grid(
  "grid:9px/repeat(auto-fit,50px);gap:10px;position:relative",
  "<p m style=grid-column:3><p m style=position:absolute;inset:0;grid-column:2/5>",
  "0 0 50 9, 0 0 50 9",
);

// Replaced items, and the container's own baselines
grid(
  "grid:50px/50px 50px",
  "<canvas m width=20 height=10></canvas><canvas m width=20 height=10 style=justify-self:stretch></canvas>",
  "0 0 20 10, 50 0 50 25",
);
grid("grid:auto/auto auto;width:0", "<canvas width=20 height=10 style=overflow:hidden></canvas><p m>", "0 0 0 10");
grid(
  "grid:auto/auto auto;align-items:baseline",
  "<p m><i></i><div style='display:grid;grid:30px 30px/auto'><p style=grid-row:2><i></i></div>",
  "0 30 150 10",
);
grid(
  "grid:auto/auto auto;align-items:last baseline",
  "<p m><i></i><div style='display:grid;grid:30px 30px/auto'><p><i></i><p><i></i></div>",
  "0 30 150 10",
);

// Subgrids
grid(
  "grid:auto/auto auto 1fr",
  "<div style='display:grid;grid-column:1/-1;grid:auto/subgrid;padding:5px'><p m><i></i><p m><i></i><i></i><p m></div>",
  "5 5 20 10, 25 5 40 10, 65 5 230 10",
);
grid(
  "grid:auto/50px 50px;gap:20px",
  "<div style='display:grid;grid-column:1/-1;grid:auto/subgrid;gap:0'><p m><p m></div>",
  "0 0 60 0, 60 0 60 0",
);
grid(
  "grid:auto/10px [a] 20px 30px",
  "<div style='display:grid;grid-column:1/-1;grid:auto/subgrid [][][b]'><p m style=grid-column:a/b><p m style=grid-column:9></div>",
  "10 0 20 0, 30 0 30 0",
);
grid(
  "grid:auto/10px 20px",
  "<div style='display:grid;grid-column:1/-1;grid:auto/subgrid;direction:rtl'><p m><p m></div>",
  "10 0 20 0, 0 0 10 0",
);
grid(
  "grid:auto/auto auto;justify-content:start",
  "<div style='display:grid;grid-column:1/-1;grid:subgrid/auto;writing-mode:vertical-lr'><p m style=width:30px><p m style=width:10px></div>",
  "0 0 30 0, 30 0 10 0",
);
grid(
  "grid:auto/auto auto",
  "<p m style=align-self:baseline><i></i><div style='display:grid;grid-column:1/-1;grid:subgrid/auto;grid-column:2;padding-top:25px'><p m style=align-self:baseline><i></i></div>",
  "0 25 150 10, 150 25 150 10",
);
grid(
  "grid:auto/10px 20px",
  "<div style='display:grid;grid-column:1/-1;grid:auto/subgrid;contain:layout'><p m></div>",
  "0 0 30 0",
);

// Resolved values
columns("<div id=a style=display:grid>", "none");
columns(
  "<div id=a style='display:grid;width:90px;grid:auto/[a] 1fr repeat(2,[b] 1fr [c])'>",
  "[a] 30px [b] 30px [c b] 30px [c]",
);
columns(
  "<div id=a style='display:grid;grid:auto/[a] 10px;grid-auto-columns:5px'><p style=grid-column:-3/3>",
  "5px [a] 10px 5px",
);
columns("<div id=a style='display:grid;width:100px;grid:auto/repeat(auto-fit,30px)'><p>", "30px 0px 0px");
columns(
  "<div style='display:grid;grid:auto/[a] 1fr 1fr 1fr'><p id=a style='display:grid;grid-column:span 3;grid:auto/subgrid [b] repeat(auto-fill,[c][d])'>",
  "subgrid [b] [c] [d] []",
);
columns("<div id=a style='grid:auto/repeat(2,1fr)'>", "repeat(2, 1fr)");

// A grid's intrinsic size follows a percentage minimum.
gives(
  "<div id=a style=width:400px><div id=b style=display:inline-grid;min-width:50%><p>",
  ({ a, b }) => {
    const before = b.offsetWidth;
    a.style.width = "100px";
    return [before, b.offsetWidth];
  },
  [200, 50],
);

// Deep nesting, which would never finish if it took exponential time
laysOut(`${"<div style='display:grid;padding:1px;grid:auto/auto 1fr'>".repeat(30)}<p m><i></i>`, "30 30 20 10");
laysOut(`${"<div style='display:grid;padding:1px;grid:subgrid/subgrid'>".repeat(30)}<p m><i></i>`, "30 30 240 10");
laysOut(
  `${"<div style='display:grid;padding:1px;grid:1fr/auto;align-items:baseline'>".repeat(30)}<p m><i></i>`,
  "30 30 240 10",
);

// Chromium's limit is higher than our 100,000 tracks, so these values are ours.
grid("grid:repeat(999999999,1px)/auto", "<p m style=grid-row:-2>", "0 99999 300 1");
grid("grid-auto-rows:1px", "<p m style='grid-row:99999999999/span 99999999999'>", "0 99999 300 1");

test.run();
