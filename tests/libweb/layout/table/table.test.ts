import { test } from "uvu";
import { laysOut } from "../marked-boxes.ts";

// Anonymous boxes
laysOut(
  "<div><p m style=display:table-cell><i></i></p> <p m style=display:table-cell><i></i></p><i m></i>",
  "0 0 20 10, 20 0 20 10, 0 10 20 10",
);
laysOut(
  "<div m style=display:table;border-spacing:2px><i></i><p m style=display:table-row><i></i>",
  "0 0 24 26, 2 14 20 10",
);
laysOut("<span><i></i><span m style=display:table-cell><i></i></span></span>", "20 0 20 10");

// Groups, captions and columns
laysOut(
  "<table><tfoot m><tr><td><i></i><tbody m><tr><td><i></i><thead m><tr><td><i></i>",
  "0 20 20 10, 0 10 20 10, 0 0 20 10",
);
laysOut(
  "<table m style='border:3px solid'><caption m style=caption-side:bottom><i style=width:50px></i><tr><td m><i></i>",
  "0 0 50 26, 0 16 50 10, 3 3 44 10",
);
laysOut(
  "<table style=border-spacing:2px><colgroup m><col m span=2 width=30></colgroup><tr><td m><i></i>",
  "2 2 62 10, 2 2 62 10, 2 2 30 10",
);
laysOut(
  "<table m style=border-spacing:2px><tr><td m colspan=9><i></i><td m><i></i>",
  "0 0 46 14, 2 2 20 10, 24 2 20 10",
);
laysOut("<table m style=border-spacing:2px;width:50px><tr m>", "0 0 50 0, 0 0 50 0");
laysOut(
  "<table m style=border-spacing:2px><tr><td><i></i><tr m style=visibility:collapse><td><i></i><tr m><td><i></i>",
  "0 0 24 26, 2 12 20 0, 2 14 20 10",
);
laysOut("<table m><col style=visibility:collapse><tr><td><i></i><i></i><td m><i></i>", "0 0 20 10, 0 0 20 10");

// Automatic widths
laysOut(
  "<table width=100%><tr><td m><i></i><td m><i></i><i></i><td m width=30>",
  "0 0 90 10, 90 0 180 10, 270 0 30 10",
);
laysOut("<table width=50><tr><td m><i></i><td m><i></i><i></i><i></i>", "0 0 20 30, 20 0 30 30");
laysOut("<table m><tr><td m width=10%><i></i><td m><i></i>", "0 0 200 10, 0 0 20 10, 20 0 180 10");
laysOut("<table><tr><td m width=80%><i></i><td m width=80%><i></i>", "0 0 80 10, 80 0 20 10");
laysOut(
  "<table><tr><td colspan=2><i style=width:90px></i><tr><td m><i></i><td m><i></i><i></i>",
  "0 10 30 10, 30 10 60 10",
);
laysOut("<table m width=1><tr><td><i></i>", "0 0 20 10");
laysOut("<table><tr><td><table m><tr><td width=10%><i></i><td>", "0 0 20 10");

// Fixed widths
laysOut(
  "<table style=table-layout:fixed;width:100px><tr><td m width=10><i></i><td m><td m width=50%><tr><td width=90>",
  "0 0 10 10, 10 0 40 10, 50 0 50 10",
);
laysOut(
  "<table style=table-layout:fixed;width:300px><tr><td m width=20><td m width=10><td m width=10%>",
  "0 0 180 0, 180 0 90 0, 270 0 30 0",
);
laysOut(
  "<table style=table-layout:fixed;width:100px><tr><td colspan=2 width=40><td><tr><td m style=padding-left:30px><td m>",
  "0 0 20 0, 20 0 20 0",
);

// Heights
laysOut(
  "<table height=90><tr m><td><i></i><tr m><td><i style=height:20px></i><tr m height=15><td>",
  "0 0 20 25, 0 25 20 50, 0 75 20 15",
);
laysOut(
  "<table height=100><thead m><tr><td><i></i><tbody><tr m style=height:25%><td><tr m><td>",
  "0 0 20 10, 0 10 20 22.5, 0 32.5 20 67.5",
);
laysOut(
  "<table><tr m><td rowspan=0><i style=height:60px></i><td><i></i><tr m><td><i style=height:20px></i>",
  "0 0 40 20, 0 20 40 40",
);
laysOut("<table><tr><td height=40><p m style=height:50%>", "0 10 0 20");
laysOut("<table height=30><tr><td><p m style=height:100%;overflow:auto><i style=height:90px></i>", "0 0 20 30");

// Vertical alignment
laysOut(
  "<table><tr height=50><td><i m></i><td valign=top><i m></i><td valign=bottom><i m></i>",
  "0 20 20 10, 20 0 20 10, 40 40 20 10",
);
laysOut(
  "<table><tr valign=baseline><td><i m></i><br><i></i><td style=padding-top:9px><i m></i>",
  "0 9 20 10, 20 9 20 10",
);
laysOut(
  "<table style=display:inline-table><tr valign=baseline><td><i style=height:30px></i><tr><td><i></i></table><i m></i>",
  "20 20 20 10",
);

// Borders
laysOut(
  "<table m style='border-collapse:collapse;border:2px solid;padding:9px'><tr><td m style='border:6px solid'><i></i>",
  "0 0 32 22, 3 3 26 16",
);
laysOut(
  "<table m style='border-collapse:collapse;border:hidden'><tr style='border:4px solid'><td m><tr><td m>",
  "0 0 0 4, 0 0 0 2, 0 2 0 2",
);
laysOut("<table m border=3 cellpadding=5 cellspacing=7 align=center><tr><td m><i></i>", "136 0 28 18, 139 3 22 12");
laysOut(
  "<table m rules=cols frame=hsides><tr><td m><i></i><td m><i></i>",
  "0 0 41 12, 0 0.5 20.5 11, 20.5 0.5 20.5 11",
);
laysOut("<table m rules=groups><thead><tr><td><i></i><tbody><tr><td m><i></i>", "0 0 20 21, 0 10.5 20 10.5");

// Writing modes
laysOut(
  "<table dir=rtl style=border-spacing:2px><tr><td m><i></i><td m><i style=width:5px></i>",
  "9 2 20 10, 2 2 5 10",
);
laysOut(
  "<table style=writing-mode:vertical-rl><tr><td m><i></i><td m><i></i><tr><td m><i></i>",
  "20 0 20 10, 20 10 20 10, 0 0 20 10",
);

// As an item
laysOut("<x-f style=height:50px><table m><caption><i></i><tr><td m><i></i>", "0 0 20 50, 0 10 20 40");
laysOut(
  "<x-f style=flex-direction:column><table m height=50><caption><i></i><tr><td m><i></i>",
  "0 0 300 60, 0 10 300 50",
);
laysOut("<x-f style=width:5px><table m style=min-width:0><tr><td><i></i>", "0 0 20 10");
laysOut(
  "<x-f m style=flex-direction:column><table><tr><td><i></i><tr style=visibility:collapse><td><i></i>",
  "0 0 300 10",
);

// Spans past HTML's limits
laysOut(
  "<table m style=table-layout:fixed;width:1px;border-spacing:1px><tr><td colspan=5000 rowspan=99999>",
  "0 0 1001 2",
);
laysOut("<table><tr><td colspan=0><i></i><td m colspan=-3 rowspan=x><i></i><tr><td m>", "20 0 20 10, 0 10 20 0");

// This would not finish if each level doubled the work.
laysOut(`${"<table height=100%><tr><td><i></i><td>".repeat(30)}<i m></i>`, "600 0 20 10");

test.run();
