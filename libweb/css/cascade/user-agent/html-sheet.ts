/**
 * The default styles of https://html.spec.whatwg.org/multipage/rendering.html, but for form controls. Where the
 * standard and Chromium give different computed values for the same look, these are Chromium's.
 */
export const HTML_SHEET = `
@namespace "http://www.w3.org/1999/xhtml";

area, base, basefont, datalist, head, link, meta, noembed, noframes, param, rp, script, style, template, title {
  display: none;
}
[hidden]:not([hidden="until-found" i], embed) { display: none }
[hidden="until-found" i]:not(embed) { content-visibility: hidden }
embed[hidden] { height: 0; width: 0 }
audio:not([controls]) { display: none !important }
[inert] { interactivity: inert }
slot { display: contents }

html, body, details, dialog, legend, optgroup, option, frameset, frame { display: block }
address, article, aside, blockquote, center, dd, dir, div, dl, dt, figcaption, figure, footer, form,
h1, h2, h3, h4, h5, h6, header, hgroup, hr, listing, main, menu, nav, ol, p, plaintext, pre, search, section,
summary, ul, xmp {
  display: block;
  unicode-bidi: isolate;
}
*|*:root { view-transition-name: root }
body { margin: 8px }
blockquote, dir, dl, figure, listing, menu, ol, p, plaintext, pre, ul, xmp { margin-block: 1em }
blockquote, figure { margin-inline: 40px }
listing, plaintext, pre, xmp { font-family: monospace; white-space: pre }
center { text-align: -webkit-center }
hr { color: gray; border-style: inset; border-width: 1px; margin-block: 0.5em; margin-inline: auto; overflow: hidden }

h1, h2, h3, h4, h5, h6 { font-weight: bold }
h1 { font-size: 2em; margin-block: 0.67em }
h2 { font-size: 1.5em; margin-block: 0.83em }
h3 { font-size: 1.17em; margin-block: 1em }
h4 { margin-block: 1.33em }
h5 { font-size: 0.83em; margin-block: 1.67em }
h6 { font-size: 0.67em; margin-block: 2.33em }

dialog:not([open]) { display: none }
dialog {
  position: absolute; inset-inline: 0; width: fit-content; height: fit-content; margin: auto;
  border: solid; padding: 1em; background-color: Canvas; color: CanvasText;
}
dialog:modal {
  position: fixed; overflow: auto; inset-block: 0; visibility: visible; user-select: text;
  max-width: calc(100% - 6px - 2em); max-height: calc(100% - 6px - 2em);
}
[popover]:not(:popover-open):not(dialog[open]) { display: none }
dialog:popover-open { display: block }
[popover] {
  position: fixed; inset: 0; width: fit-content; height: fit-content; margin: auto;
  border: solid; padding: 0.25em; overflow: auto; color: CanvasText; background-color: Canvas;
}
*|* { overlay: none !important }
dialog:modal, [popover]:popover-open { overlay: auto !important }
::backdrop { display: block; position: fixed; inset: 0 }
dialog::backdrop { background: rgba(0, 0, 0, 0.1) }
:popover-open::backdrop { pointer-events: none !important; background-color: transparent }

address, cite, dfn, em, i, var { font-style: italic }
b, strong { font-weight: bolder }
code, kbd, samp, tt { font-family: monospace }
big { font-size: larger }
small, sub, sup { font-size: smaller }
sub { vertical-align: sub }
sup { vertical-align: super }
ruby { display: ruby }
rt { display: ruby-text; font-size: 50%; text-align: start; line-height: normal; text-emphasis: none }
ruby, rt { text-indent: 0 }
a:any-link { color: LinkText; text-decoration: underline; cursor: pointer }
a:any-link:active { color: ActiveText }
:focus-visible { outline: auto 1px -webkit-focus-ring-color }
a:any-link:focus-visible { outline-offset: 1px }
mark { background-color: Mark; color: MarkText }
abbr[title], acronym[title] { text-decoration: dotted underline }
ins, u { text-decoration: underline }
del, s, strike { text-decoration: line-through }
q::before { content: open-quote }
q::after { content: close-quote }
nobr { white-space: nowrap }
[contenteditable]:read-write { -webkit-user-modify: read-write; overflow-wrap: break-word; -webkit-line-break: after-white-space }

[dir]:dir(ltr), bdi:dir(ltr), input[type="tel" i]:dir(ltr) { direction: ltr }
[dir]:dir(rtl), bdi:dir(rtl) { direction: rtl }
[dir="ltr" i], [dir="rtl" i], [dir="auto" i], bdi, output { unicode-bidi: isolate }
bdo, bdo[dir] { unicode-bidi: isolate-override }
textarea[dir="auto" i], pre[dir="auto" i] { unicode-bidi: plaintext }

li { display: list-item; unicode-bidi: isolate }
dd { margin-inline-start: 40px }
dir, menu, ol, ul { padding-inline-start: 40px }
ol { list-style-type: decimal }
dir, menu, ul { list-style-type: disc }
:is(dir, dl, menu, ol, ul) dl, :is(dir, menu, ol, ul) dir, :is(dir, menu, ol, ul) menu,
:is(dir, menu, ol, ul) ol, :is(dir, menu, ol, ul) ul { margin-block: 0 }
:is(dir, menu, ol, ul) dir, :is(dir, menu, ol, ul) menu, :is(dir, menu, ol, ul) ul { list-style-type: circle }
:is(dir, menu, ol, ul) :is(dir, menu, ol, ul) dir, :is(dir, menu, ol, ul) :is(dir, menu, ol, ul) menu,
:is(dir, menu, ol, ul) :is(dir, menu, ol, ul) ul { list-style-type: square }
*|*::marker {
  unicode-bidi: isolate; font-variant-numeric: tabular-nums; white-space: pre; text-transform: none; text-indent: 0;
}

table { display: table; box-sizing: border-box; border-spacing: 2px; border-collapse: separate; text-indent: 0; border-color: gray }
caption { display: table-caption; text-align: -webkit-center }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group }
tbody { display: table-row-group }
tfoot { display: table-footer-group }
tr { display: table-row }
td, th { display: table-cell; padding: 1px }
th { font-weight: bold }
table, caption, colgroup, col, thead, tbody, tfoot, tr, td, th { unicode-bidi: isolate }
thead, tbody, tfoot, table > tr { vertical-align: middle }
tr, td, th { vertical-align: inherit }
thead, tbody, tfoot, tr { border-color: inherit }

details > summary:first-of-type { display: list-item; counter-increment: list-item 0; list-style: disclosure-closed inside }
details[open] > summary:first-of-type { list-style-type: disclosure-open }
details::details-content { display: block; content-visibility: hidden }
details[open]::details-content { content-visibility: visible }
fieldset {
  display: block; margin-inline: 2px; border: groove 2px ThreeDFace;
  padding-block: 0.35em 0.625em; padding-inline: 0.75em; min-inline-size: min-content;
}
legend { padding-inline: 2px; unicode-bidi: isolate }
marquee { display: inline-block; text-align: initial; overflow: hidden !important }

iframe { border: 2px inset }
video { object-fit: contain }
img, video, canvas { overflow: clip; overflow-clip-margin: content-box }
iframe, embed, object { overflow: clip !important; overflow-clip-margin: content-box !important }
`;

/** What HTML adds in quirks mode. */
export const QUIRKS_SHEET = `
@namespace "http://www.w3.org/1999/xhtml";

form { margin-block-end: 1em }
table {
  font-weight: initial; font-style: initial; font-variant: initial; font-size: initial;
  line-height: initial; white-space: initial; text-align: initial;
}
li { list-style-position: inside }
:is(dir, menu, ol, ul) li, li :is(dir, menu, ol, ul) li { list-style-position: unset }
li :is(dir, menu, ol, ul) { list-style-position: outside }
input:not([type="image" i]), textarea { box-sizing: border-box }
`;

/** https://svgwg.org/svg2-draft/styling.html#UAStyleSheet and https://w3c.github.io/mathml-core/#user-agent-stylesheet */
export const FOREIGN_SHEET = `
@namespace svg "http://www.w3.org/2000/svg";
@namespace math "http://www.w3.org/1998/Math/MathML";

svg|svg:not(:root), svg|symbol, svg|image, svg|marker, svg|pattern, svg|foreignObject { overflow: hidden }
svg|svg:not(:root) { overflow-clip-margin: content-box }
svg|text, svg|foreignObject { display: block }
svg|text { white-space: nowrap }
svg|* { transform-origin: 0 0 }
svg|svg:root, :not(svg|*) > svg|svg, svg|foreignObject > svg|svg { transform-origin: 50% 50% }
svg|a:any-link { cursor: pointer }

math|* { font-size: math; display: block math; writing-mode: horizontal-tb !important }
math|math {
  direction: ltr; text-indent: 0; letter-spacing: normal; line-height: normal; word-spacing: normal;
  font-family: math; font-size: inherit; font-style: normal; font-weight: normal;
  display: inline math; math-style: compact; math-shift: normal; math-depth: 0;
}
math|math[display="block" i] { display: block math; math-style: normal }
math|mi { text-transform: math-auto }
math|mphantom { visibility: hidden }
math|mtable { display: inline-table; math-style: compact }
math|mtr { display: table-row }
math|mtd { display: table-cell; text-align: center; padding: 0.5ex 0.4em }
math|mfrac { padding-inline: 1px }
math|mfrac > * { math-depth: auto-add; math-style: compact }
:is(math|msub, math|msup, math|msubsup, math|mmultiscripts, math|munder, math|mover, math|munderover) > math|*:not(:first-child) {
  math-depth: add(1); math-style: compact;
}
:is(math|semantics, math|maction) > math|*:not(:first-child) { display: none }
`;
