/** The expected values are Chromium 156's. */
import { test } from "uvu";
import { gives, resolved } from "./page.ts";

gives(
  `<style>@container (width = 400px){p{order:1}}</style><div style="container-type:inline-size;width:50%"><p id=a></div>`,
  ({ a }) => resolved(a, "order"),
  "1",
);
gives(
  `<style>div{container-type:inline-size}p{width:10cqw}</style><div style="width:100px"><p id=a></div><div style="width:200px"><p id=b></div>`,
  ({ a, b }) => [a.offsetWidth, b.offsetWidth],
  [10, 20],
);
gives(
  `<style>div{container-type:inline-size;flex:1}p{top:10cqw}</style><main style="display:flex;flex-wrap:wrap"><div><p id=a></div><div style="flex:3"><p id=b></div></main>`,
  ({ a, b }) => [resolved(a, "top"), resolved(b, "top")],
  ["20px", "60px"],
);
gives(
  `<style>div{container-type:inline-size;width:50cqi}</style><div><div><div><div><div><div><div><div id=a>`,
  ({ a }) => a.getBoundingClientRect().width,
  3.125,
);
gives(
  `<style>@container (width < 100px){p{order:1}}</style><div id=b style="container-type:inline-size"><p id=a></div>`,
  ({ a, b }) => {
    const first = resolved(a, "order");
    b.style.width = "50px";
    const second = resolved(a, "order");
    b.style.width = "";
    return [first, second, resolved(a, "order")];
  },
  ["0", "1", "0"],
);
gives(
  `<style>@container outer (height > 50px){p{order:1}}</style><div style="container:outer/size;aspect-ratio:8"><div style="container-type:inline-size;width:10px"><p id=a style="top:10cqh;left:10cqmin"></div></div>`,
  ({ a }) => resolved(a, "order top left"),
  "1; 10px; 1px",
);
gives(
  `<style>@container (width > 0){p{order:1}}</style><span style="container-type:inline-size"><p id=a></span><div hidden style="container-type:size;width:9px"><p id=b></div>`,
  ({ a, b }) => [resolved(a, "order"), resolved(b, "order")],
  ["0", "0"],
);
gives(
  `<style>:root{--size:10cqw}#a::before{content:"";top:var(--size)}</style><div id=a style="container-type:inline-size;width:25%"></div>`,
  ({ window, a }) => window.getComputedStyle(a, "::before").top,
  "20px",
);
gives(
  `<div style="container-type:inline-size;width:25%;padding:9px"><p style="font-size:10cqw"><i id=a></i></div>`,
  ({ a }) => resolved(a, "font-size"),
  "20px",
);
gives(
  `<style>@container (width > 100px){p{height:30px}}</style><div id=a style="container-type:inline-size"><p style="margin:0"></div>`,
  ({ a }) => a.offsetHeight,
  30,
);
gives(
  `<iframe id=a style="width:50%;padding:5px"></iframe>`,
  ({ a }) => {
    const first = a.contentWindow.innerWidth;
    a.style.width = "10%";
    return [first, a.contentWindow.matchMedia("(width: 80px)").matches];
  },
  [400, true],
);

test.run();
