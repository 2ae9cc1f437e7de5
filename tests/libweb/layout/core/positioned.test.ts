import { test } from "uvu";
import { places } from "./places.ts";

// Insets, margins and alignment.
places(
  "<div style='position:relative;height:100px'><div id style='position:absolute;width:20px;height:10px;right:5px;bottom:10%'></div></div>",
  "175 80 20 10",
);
places(
  "<div style='position:relative;height:100px'><div id style='position:absolute;inset:10px'></div></div>",
  "10 10 180 80",
);
places(
  "<div style='position:relative;height:100px'><div id style='position:absolute;width:20px;height:10px;inset:0;margin:auto'></div></div>",
  "90 45 20 10",
);
places(
  "<div style='position:relative;height:100px'><div id style='position:absolute;width:20px;height:10px;inset:0;place-self:end center'></div></div>",
  "90 90 20 10",
);
places(
  "<div style='position:relative;height:100px'><div id style='position:absolute;width:20px;height:10px;inset:0;justify-self:baseline;direction:rtl'></div></div>",
  "0 0 20 10",
);
places(
  "<div style='position:relative;height:100px'><div id style='position:absolute;width:20px;height:10px;inset:0 0 0 195px;justify-self:center'></div></div>",
  "180 0 20 10",
);
places(
  "<div style='position:relative;height:100px'><div id style='position:absolute;inset:0 auto;aspect-ratio:1/2'></div></div>",
  "0 0 50 100",
);
places("<div id style='position:relative;left:10%;right:3px;bottom:4px'></div>", "20 -4 200 0");

// Static positions and containing blocks.
places(
  "<div style='margin-bottom:7px;height:10px'></div><div id style='position:absolute;width:20px;height:10px'></div>",
  "0 17 20 10",
);
places(
  "<div style='direction:rtl'><div id style='position:absolute;width:20px;height:10px'></div></div>",
  "180 0 20 10",
);
places(
  "<div style='float:left;width:50px;height:30px'></div><span id style='position:absolute;width:20px;height:10px'></span>",
  "50 0 20 10",
);
places(
  "<div style='text-align:center'><span id style='position:absolute;width:20px;height:10px'></span></div>",
  "100 0 20 10",
);
places("<div style='margin:20px;scale:1'><div id style='position:fixed;inset:0 0 auto'></div></div>", "20 20 160 0");
places(
  "<div style='margin:20px;position:relative'><div id style='position:fixed;inset:0 0 auto'></div></div>",
  "0 0 800 0",
);
places("x<span style='position:relative'>xxx<div id style='position:absolute;inset:0'></div></span>", "6 -1 18 11");
places("<span style='position:relative;left:9px'><div id style='height:10px'></div></span>", "9 0 200 10");

test.run();
