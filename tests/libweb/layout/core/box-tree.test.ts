import { test } from "uvu";
import { places } from "./places.ts";

// Anonymous and generated boxes.
places("x<div id style='height:10px'></div>x", "0 10 200 10");
places("<span>x<div id style='height:10px'></div><b id>x</b></span>", "0 10 200 10, 0 19 6 11");
places(
  "<div style='display:flex'><div style='display:contents'><div id style='width:9px'></div><div id style='width:9px'></div></div></div>",
  "0 0 9 0, 9 0 9 0",
);
places(
  "<style>b::before{content:'ab' counter(n, upper-roman)}</style><b id style='counter-reset:n 8'></b>",
  "0 -1 36 11",
);
places(
  "<style>@counter-style x{system:cyclic;symbols:abc}b::before{content:counter(n,x)}</style><b id></b>",
  "0 -1 18 11",
);
places("<style>b{counter-reset:n 1}b::before{content:counters(n,'..')}</style><b><b id></b></b>", "6 -1 24 11");
places('<q id style=\'quotes:"<<" ">"\'>x</q>', "0 -1 24 11");
places("<ol start=99 style='list-style-position:inside;margin:0'><li><li><b id>x</b></ol>", "70 9 6 11");
places("<li id></li>", "0 0 200 10");

// Elements with rules of their own.
places(
  "<fieldset id><legend id>xx</legend><div id style='height:10px'></div></fieldset>",
  "2 0 196 32, 12 0 16 10, 12 14 177 10",
);
places("<fieldset style='display:flex'><div id style='flex:1'></div><legend>x</legend></fieldset>", "12 14 177 0");
places("<button id style='display:block;font:inherit;height:50px'><div id>xx</div></button>", "0 0 28 50, 8 20 12 10");
places("<details id><summary>x</summary>xx</details>", "0 0 200 10");
places("<details id open><div id style='height:10px'></div><summary>x</summary></details>", "0 0 200 20, 0 10 200 10");
places("<details id style='float:left'></details>", "0 0 53 10");
places("<legend id><ul></ul></legend>", "0 10 200 0");
places("<textarea id style='overflow:hidden'></textarea>", "0 0 166 36");

test.run();
