import { test } from "uvu";
import { places } from "./places.ts";

// Margins collapse.
places("<div style='margin-bottom:20px;height:10px'></div><div id style='margin-top:30px'></div>", "0 40 200 0");
places("<div style='margin-bottom:20px;height:10px'></div><div id style='margin-top:-5px'></div>", "0 25 200 0");
places(
  "<div id style='margin-top:5px'><div id style='margin:20px;height:10px'></div></div>",
  "0 20 200 10, 20 20 160 10",
);
places(
  "<div id style='padding-top:1px'><div id style='margin:20px;height:10px'></div></div>",
  "0 0 200 31, 20 21 160 10",
);
places("<div id style='margin:10px 0 30px'></div><div id style='margin-top:20px'></div>", "0 30 200 0, 0 30 200 0");
places(
  "<div id style='height:5px'><div style='margin-bottom:30px;height:10px'></div></div><div id></div>",
  "0 0 200 5, 0 5 200 0",
);
places(
  "<div id style='min-height:50px'><div style='margin-bottom:30px;height:10px'></div></div><div id></div>",
  "0 0 200 50, 0 50 200 0",
);
places("<div id style='display:flow-root'><div style='margin:10px'></div></div>", "0 0 200 10");
places("<div id style='aspect-ratio:20'><div style='margin-bottom:30px;height:20px'></div></div>", "0 0 200 20");

// Floats and clearance.
places(
  "<div style='width:20px'><div style='float:right;height:3px'></div></div><div id style='float:right'></div>",
  "200 0 0 0",
);
places(
  "<div style='float:left;width:50px;height:30px'></div><div id style='float:left;width:50px;height:30px'></div><div id style='float:right;width:120px;height:10px'></div>",
  "50 0 50 30, 80 30 120 10",
);
places(
  "<div style='float:left;width:50px;height:30px'></div><div id style='clear:left;margin-top:10px'></div>",
  "0 30 200 0",
);
places("<div style='float:left;width:50px;height:30px'></div><div id style='clear:right'></div>", "0 0 200 0");
places("<div id style='overflow:hidden'><div style='float:left;width:50px;height:30px'></div></div>", "0 0 200 30");
places(
  "<div style='float:left;width:50px;height:30px'></div><div id style='overflow:hidden;margin-left:20px;height:10px'></div>",
  "50 0 150 10",
);
places(
  "<div style='float:left;width:50px;height:30px'></div><div id style='overflow:hidden;width:160px;height:10px'></div>",
  "0 30 160 10",
);
places(
  "<div style='float:left;width:50px;height:30px'></div><div style='margin-left:10px'><span id>x</span></div>",
  "50 -1 6 11",
);
places("<div id><div style='float:left'></div><div style='clear:left;margin-bottom:10px'></div></div>", "0 0 200 10");
places("<div style='direction:rtl'><div id style='float:inline-start;width:50px'></div></div>", "150 0 50 0");
places(
  "<div id style='width:max-content'><div style='float:left;width:50px;height:30px'></div><div style='float:left;width:50px;height:30px'></div><div style='float:left;width:50px;height:30px;clear:left'></div></div>",
  "0 0 100 0",
);

// Alignment, trimming and writing modes.
places("<div id style='width:50px;margin:auto'></div>", "75 0 50 0");
places("<div id style='width:50px;justify-self:end'></div>", "150 0 50 0");
places("<div style='direction:rtl'><div id style='width:50px'></div></div>", "150 0 50 0");
places("<center><div id style='width:50px'></div></center>", "75 0 50 0");
places("<div style='height:100px;align-content:center'><div id style='height:10px'></div></div>", "0 45 200 10");
places(
  "<div id style='margin-trim:block'><div><div id style='margin:20px;height:10px'></div><div id style='margin:9px'></div></div></div>",
  "0 0 200 10, 20 0 160 10, 9 10 182 0",
);
places(
  "<div style='writing-mode:vertical-rl;width:90px'><div id style='width:20px;margin-right:5px;height:10px'></div></div>",
  "65 0 20 10",
);
places(
  "<div style='writing-mode:sideways-lr;height:90px'><div id style='width:20px;height:10px'></div></div>",
  "0 80 20 10",
);
places("<div><div id style='writing-mode:vertical-lr;height:50%'></div></div>", "0 0 0 300");

// Quirks mode.
places("<div id style='height:50%'></div>", "0 0 200 300", "");
places("<p id>x</p>", "0 0 200 10", "");

test.run();
