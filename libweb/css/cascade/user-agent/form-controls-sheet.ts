/**
 * https://html.spec.whatwg.org/multipage/rendering.html#form-controls leaves the look of widgets to the browser. The
 * sizes and colours here are those that getComputedStyle reports in Chromium on Linux.
 */
export const FORM_CONTROLS_SHEET = `
@namespace "http://www.w3.org/1999/xhtml";

input, select, button, textarea {
  display: inline-block; appearance: auto; margin: 0; font: 13.3333px Arial; color: FieldText;
  letter-spacing: normal; word-spacing: normal; text-transform: none; text-indent: 0; text-shadow: none;
  text-align: start; text-rendering: auto;
}
input[type="hidden" i] { display: none !important }
label { cursor: default }
::placeholder { color: #757575 }

input, textarea { background-color: Field; cursor: text }
input { padding-block: 1px; padding-inline: 2px; border: 2px inset light-dark(#767676, #858585) }
input { overflow: clip !important; overflow-clip-margin: 0 !important }
textarea {
  font-family: monospace; white-space: pre-wrap; overflow-wrap: break-word; overflow: auto; resize: both;
  padding: 2px; border: 1px solid light-dark(#767676, #858585);
}
input[type="search" i] { box-sizing: border-box }
input:is([type="date" i], [type="time" i], [type="datetime-local" i], [type="month" i], [type="week" i]) {
  font-family: monospace; padding-block: 0; padding-inline: 1px 0; cursor: default;
}

button, input:is([type="button" i], [type="submit" i], [type="reset" i]), ::file-selector-button {
  box-sizing: border-box; text-align: center; cursor: default; padding-block: 1px; padding-inline: 6px;
  border: 2px outset ButtonBorder; background-color: ButtonFace; color: ButtonText;
}
input:is([type="button" i], [type="submit" i], [type="reset" i]) { white-space: pre; user-select: none }
::file-selector-button { display: inline-block; appearance: auto; font: inherit; margin-inline-end: 4px }

input:is([type="checkbox" i], [type="radio" i], [type="range" i], [type="file" i], [type="image" i]) {
  padding: 0; border: initial; background-color: initial; cursor: default;
}
input:is([type="checkbox" i], [type="radio" i], [type="range" i]) { overflow: visible !important }
input[type="checkbox" i] { box-sizing: border-box; margin: 3px 3px 3px 4px }
input[type="radio" i] { box-sizing: border-box; margin: 3px 3px 0 5px }
input[type="range" i] { margin: 2px; color: light-dark(#9d968e, #fff) }
input[type="file" i] { appearance: none; align-items: baseline; color: inherit; text-overflow: ellipsis; white-space: pre }
input[type="image" i] { appearance: none; cursor: pointer }
input[type="color" i] {
  box-sizing: border-box; width: 50px; height: 27px; cursor: default;
  border: 1px solid ButtonBorder; background-color: ButtonFace; color: ButtonText;
}

select {
  box-sizing: border-box; align-items: center; white-space: pre; cursor: default;
  border: 1px solid light-dark(#767676, #858585); border-radius: 0; background-color: Field;
}
select { overflow: clip; overflow-clip-margin: content-box }
select[multiple], select[size]:not([size="0"], [size="1"]) { overflow: hidden scroll; vertical-align: text-bottom }
optgroup { font-weight: bolder }
option {
  font-weight: normal; white-space: nowrap; align-items: center; gap: 0.5em;
  min-inline-size: 24px; min-block-size: max(24px, 1.2em); padding-block: 0 1px; padding-inline: 2px;
}

input:disabled, textarea:disabled {
  cursor: default; color: light-dark(#545454, #aaa); border-color: rgba(118, 118, 118, 0.3);
  background-color: light-dark(rgba(239, 239, 239, 0.3), rgba(59, 59, 59, 0.3));
}
input:disabled:is([type="checkbox" i], [type="radio" i], [type="range" i], [type="file" i], [type="image" i]) {
  background-color: initial;
}
button:disabled, input:disabled:is([type="button" i], [type="submit" i], [type="reset" i]) {
  color: light-dark(rgba(16, 16, 16, 0.3), rgba(255, 255, 255, 0.3));
  border-color: light-dark(rgba(118, 118, 118, 0.3), rgba(195, 195, 195, 0.3));
  background-color: light-dark(rgba(239, 239, 239, 0.3), rgba(19, 1, 1, 0.3));
}
select:disabled { opacity: 0.7; color: light-dark(#6d6d6d, #aaa); border-color: rgba(118, 118, 118, 0.3) }

meter, progress { display: inline-block; appearance: auto; box-sizing: border-box; block-size: 1em; vertical-align: -0.2em }
meter { inline-size: 5em }
progress { inline-size: 10em }
`;
