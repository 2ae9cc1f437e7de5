import { test } from "uvu";
import { laysOut } from "../marked-boxes.ts";

// Flexible lengths
laysOut("<x-f><p m style=flex:1><p m style=flex:2>", "0 0 100 0, 100 0 200 0");
laysOut("<x-f><p m style=flex:.2><p m style=flex:.3>", "0 0 60 0, 60 0 90 0");
laysOut("<x-f><p m style=width:400px><p m style='width:200px;padding:0 50px'>", "0 0 133.3 0, 133.3 0 166.7 0");
laysOut(
  "<x-f><p m style=flex:1;max-width:20px><p m style=flex:1;min-width:200px><p m style=flex:1>",
  "0 0 20 0, 20 0 200 0, 220 0 80 0",
);
laysOut("<x-f><p m style='flex:0 0 content;width:99px'><i></i><p m style=flex-basis:10%>", "0 0 20 10, 20 0 30 10");

// Automatic minimum sizes
laysOut(
  "<x-f style=width:5px><p m><i></i><p m style=overflow:hidden><i></i><p m style=width:8px><i></i>",
  "0 0 20 10, 20 0 0 10, 20 0 8 10",
);
laysOut(
  "<x-f style=width:5px><canvas m width=40 height=20></canvas><canvas m style=overflow:hidden></canvas>",
  "0 0 40 20, 40 0 0 20",
);
laysOut(
  "<x-f style=flex-direction:column;height:5px><p m><i></i><p m style=min-height:0><i></i>",
  "0 0 300 10, 0 10 300 0",
);

// Lines, order and gaps
laysOut(
  "<x-f style='flex-wrap:wrap;gap:3px 10%'><i m style=width:200px></i><i m></i><i m style=width:30px></i>",
  "0 0 200 10, 230 0 20 10, 0 13 30 10",
);
laysOut(
  "<x-f style='flex-flow:row-reverse wrap-reverse'><i m style=width:290px></i><i m></i>",
  "10 10 290 10, 280 0 20 10",
);
laysOut("<x-f><i m style=order:1></i><i m></i><i m style=order:-1></i>", "40 0 20 10, 20 0 20 10, 0 0 20 10");
laysOut(
  "<x-f m style='flex-flow:column wrap;max-height:25px'><i></i><i m></i><i m></i>",
  "0 0 300 20, 0 10 20 10, 150 0 20 10",
);
laysOut("<x-f style=flex-wrap:balance;width:60px><i></i><i m></i><i m></i><i></i>", "20 0 20 10, 0 10 20 10");
laysOut(
  "<x-f m style=display:inline-flex;flex-wrap:balance;flex-line-count:2><i></i><i></i><i m></i>",
  "0 0 40 20, 0 10 20 10",
);

// Alignment
laysOut("<x-f style=justify-content:space-evenly><i m></i><i m></i>", "86.7 0 20 10, 193.3 0 20 10");
laysOut("<x-f style=justify-content:space-around;width:10px><i m style=flex:none></i>", "0 0 20 10");
laysOut(
  "<x-f style=height:50px><i m style=margin:auto></i><i m style=margin-top:auto></i>",
  "130 20 20 10, 280 40 20 10",
);
laysOut(
  "<x-f style=height:4px><i m style='align-self:safe center'></i><i m style=align-self:center></i>",
  "0 0 20 10, 20 -3 20 10",
);
laysOut(
  "<x-f style=flex-wrap:wrap;height:90px;width:20px;align-content:space-between><i m></i><i m></i>",
  "0 0 20 10, 0 80 20 10",
);
laysOut(
  "<x-f style=flex-wrap:wrap;height:90px;width:20px><p m><i></i><p m><i style=height:20px></i>",
  "0 0 20 40, 0 40 20 50",
);
laysOut(
  "<x-f style=align-items:baseline><p m><i></i><br><i></i><p m style=padding-top:30px><i></i>",
  "0 30 20 20, 20 0 20 40",
);
laysOut(
  "<x-f style='align-items:last baseline;height:50px'><p m><i></i><br><i></i><p m style=padding-bottom:5px><i></i>",
  "0 25 20 20, 20 35 20 15",
);
laysOut(
  "<x-f style=display:inline-flex;flex-direction:column-reverse><i></i><i style=height:30px></i></x-f><i m></i>",
  "20 20 20 10",
);

// Definite sizes and ratios
laysOut("<x-f><i style=height:40px></i><div><p m style=height:50%>", "20 0 0 20");
laysOut("<x-f style=flex-direction:column><div style=flex-basis:40px><p m style=height:50%>", "0 0 300 20");
laysOut("<x-f style=flex-direction:column;min-height:40px><div style=flex-grow:1><p m style=height:50%>", "0 0 300 0");
laysOut(
  "<x-f style=height:30px><p m style=aspect-ratio:2></p><canvas m width=10 height=10></canvas>",
  "0 0 60 30, 60 0 30 30",
);
laysOut("<x-f style=flex-direction:column><p m style=aspect-ratio:3>", "0 0 300 100");

// Intrinsic sizes
laysOut("<x-f m style=width:min-content;gap:5px><p><i></i><i></i><p><i></i>", "0 0 45 20");
laysOut("<x-f m style=width:min-content;flex-wrap:wrap><i></i><i style=width:30px></i>", "0 0 30 20");
laysOut("<x-f m style='width:max-content;flex-flow:column wrap;height:20px'><i></i><i></i><i></i>", "0 0 40 20");

// Writing modes
laysOut(
  "<x-f style=writing-mode:vertical-rl;direction:rtl;width:50px;height:50px><i m></i><i m></i>",
  "30 40 20 10, 30 30 20 10",
);
laysOut(
  "<x-f><p m style=writing-mode:vertical-lr;height:10px><i></i><i></i><p m style=writing-mode:vertical-rl;height:10%>",
  "0 0 40 10, 40 0 0 60",
);
laysOut(
  "<x-f><div m style=writing-mode:vertical-lr;width:170px;flex-basis:0;height:stretch><p m style=width:80%>",
  "0 0 136 600, 0 0 108.8 600",
);

// Static positions
laysOut(
  "<x-f style=height:50px;justify-content:center;align-items:end><i m style=position:absolute></i>",
  "140 40 20 10",
);
laysOut(
  "<x-f style=flex-direction:column;width:10px><i m style='position:absolute;align-self:safe center'></i>",
  "0 0 20 10",
);

// -webkit-box
laysOut(
  "<div style=display:-webkit-box;-webkit-box-direction:reverse><i m style=-webkit-box-flex:1></i><i m></i>",
  "260 0 20 10, 280 0 20 10",
);
laysOut("<div style=display:-webkit-box;-webkit-box-orient:vertical;-webkit-box-align:center><i m></i>", "140 0 20 10");
laysOut(
  "<div style=display:-webkit-box><p m style=-webkit-box-flex:1;-webkit-box-ordinal-group:2></p><p m style=width:9px>",
  "9 0 291 0, 0 0 9 0",
);
laysOut(
  "<x-f><span style=display:contents><i m style=flex:1></i></span><button m style=flex:2;padding:0;border:0;display:inline-flex><i m style=flex:1></i></button>",
  "0 0 100 10, 100 0 200 10, 100 0 200 10",
);
laysOut("<div style=display:-webkit-box;width:30px><p m><i></i><i></i>", "0 0 30 20");

// This would not finish if each level doubled the work.
laysOut(`${"<x-f><i></i><x-f style=flex-direction:column;flex-grow:1><i></i>".repeat(20)}<p m>`, "380 200 20 0");

// Chromium does not trim in a flex container, so these two are worked out from the spec.
laysOut("<x-f m style=margin-trim:block><i m style=margin:5px></i>", "0 0 300 10, 5 0 20 10");
laysOut(
  "<x-f m style=margin-trim:block-end;flex-direction:column><i style=margin:5px></i><i m style=margin:5px></i>",
  "0 0 300 35, 5 25 20 10",
);

test.run();
