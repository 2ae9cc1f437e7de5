import { test } from "uvu";
import { places } from "./places.ts";

// Keywords, limits and ratios.
places("<div id style='width:min-content'>xx xxx</div>", "0 0 18 20");
places("<div id style='width:fit-content;max-width:20px;min-width:25px'>xx xxx</div>", "0 0 25 20");
places(
  "<div style='height:50px;border:1px solid'><div id style='height:stretch;margin:5px'></div></div>",
  "6 6 188 40",
);
places("<div id style='width:calc(50% + 7px);padding:5%;box-sizing:border-box'></div>", "0 0 107 20");
places("<div><div id style='height:50%'></div></div>", "0 0 200 0");
places("<div id style='width:calc-size(max-content, size * 2)'>xx</div>", "0 0 24 10");
places("<div id style='aspect-ratio:4'></div>", "0 0 200 50");
places("<div id style='aspect-ratio:2;height:30px'></div>", "0 0 60 30");
places("<div id style='aspect-ratio:1;max-height:30px'></div>", "0 0 30 30");
places("<div id style='aspect-ratio:1;width:12px'>xx xx</div>", "0 0 12 20");
places("<div id style='contain:size;contain-intrinsic-size:30px 40px;float:left'>xxxxxxxxx</div>", "0 0 30 40");

// Replaced boxes.
places("<canvas id width=40 height=20 style='display:block;width:80px'></canvas>", "0 0 80 40");
places("<canvas id width=40 height=20 style='display:block;max-height:10px'></canvas>", "0 0 20 10");
places("<canvas id width=40 height=20 style='display:block;min-width:60px;max-height:25px'></canvas>", "0 0 60 25");
places("<canvas id width=40 height=20 style='display:block;height:0;min-height:max-content'></canvas>", "0 0 40 20");
places("<canvas id width=40 height=20 style='display:block;aspect-ratio:1'></canvas>", "0 0 40 40");
places("<canvas id width=40 height=20 style='display:block;contain:size'></canvas>", "0 0 0 0");
places(
  "<div id style='width:min-content'><canvas id width=40 height=20 style='display:block;max-width:100%'></canvas></div>",
  "0 0 0 0, 0 0 0 0",
);
places("<svg id viewBox='0 0 4 1' display=block></svg>", "0 0 200 50");
places("<iframe id style='display:block'></iframe>", "0 0 304 154");

test.run();
