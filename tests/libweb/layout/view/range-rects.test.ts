/** The expected values are Chromium 156's. */
import { test } from "uvu";
import { gives } from "./page.ts";

gives(`<p id=a>abcdef</p>`, ({ a, range }) => range(a.firstChild, 1, a.firstChild, 3), [[10, 16.7, 20, 19]]);
gives(`<p id=a>abcdef</p>`, ({ a, range }) => range(a.firstChild, 2, a.firstChild, 2), [[20, 16.7, 0, 19]]);
gives(`<p id=a>abcdef</p>`, ({ a, range }) => range(a, 0, a, 0), []);
gives(`<p id=a style="width:40px">ab   cd ef</p>`, ({ a, range }) => range(a.firstChild, 1, a.firstChild, 9), [
  [10, 16.7, 10, 19],
  [0, 36.7, 20, 19],
  [0, 56.7, 10, 19],
]);
gives(`<p id=a>a<b style="padding:1px">b<i>c</i></b>d</p>`, ({ a, range }) => range(a, 1, a, 2), [
  [10, 15.7, 22, 21],
  [11, 16.7, 10, 19],
  [21, 16.7, 10, 19],
]);
gives(`<p id=a>a<b id=b>bc</b>d</p>`, ({ a, b, range }) => range(a.firstChild, 0, b.firstChild, 1), [
  [0, 16.7, 10, 19],
  [10, 16.7, 10, 19],
]);
gives(`<p id=a style="scale:2">abc</p>`, ({ a, range }) => range(a.firstChild, 1, a.firstChild, 2), [
  [-380, 6.7, 20, 38],
]);

test.run();
