export function loadFontkit(): typeof import("fontkit");
export function loadLineBreak(): typeof import("linebreak");
/** Makes a new instance each time. */
export function loadBidi(): import("bidi-js").Bidi;
