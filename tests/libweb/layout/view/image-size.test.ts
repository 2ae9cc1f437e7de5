import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { imageSizeOf } from "../../../../libweb/layout/view/image-size.ts";
import { openPage } from "./page.ts";

const bytes = hex => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));
/** Headers alone, each of a picture of 6 × 3. */
const FILES = {
  png: bytes("89504e470d0a1a0a 0000000d 49484452 00000006 00000003 0806000000 00000000"),
  gif: bytes("474946383961 0600 0300 000000 3b"),
  jpeg: bytes("ffd8 ffe0 0010 4a46494600 0101 00 0001 0001 0000 ffc0 000b 08 0003 0006 01 011100 ffd9"),
  webp: bytes("52494646 16000000 57454250 56503858 0a000000 00000000 050000 020000"),
  svg: Buffer.from(
    '\uFEFF<?xml version="1.0"?>\r\n<!-- <svg> --><svg stroke-width="9" width="6" height=\'3px\'/>',
    "utf16le",
  ),
};

function measures(file, width, height, ratio) {
  test(`${file} is ${width} × ${height}`, () =>
    assert.equal(imageSizeOf(FILES[file] ?? file), { width, height, ratio }));
}

for (const format of Object.keys(FILES)) measures(format, 6, 3, 2);
measures('<svg viewBox="0,0 8 2">', undefined, undefined, 4);
measures('<svg width="1in" height="50%">', 96, undefined, undefined);

test("what is no image has no size", () => {
  for (const file of ["", "text", "<html><svg width='1'>", bytes(""), FILES.png.subarray(0, 12)])
    assert.is(imageSizeOf(file), undefined);
});

test("a damaged file has no size or a positive one", () => {
  const damaged = fc.tuple(fc.constantFrom(...Object.values(FILES)), fc.nat(40), fc.uint8Array({ maxLength: 20 }));
  const property = fc.property(damaged, ([file, length, tail]) => {
    const { width = 1, height = 1 } = imageSizeOf(Uint8Array.of(...file.subarray(0, length), ...tail)) ?? {};
    return width > 0 && height > 0;
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("an image is fetched once, and sizes its elements", () => {
  const asked = [];
  const loader = url => asked.push(url) && FILES.png;
  const { a, b } = openPage("<img id=a src=a.png><img id=b src=a.png width=60>", { loader });
  assert.equal(
    [a.complete, a.offsetWidth, b.height, b.naturalHeight, asked],
    [true, 6, 30, 3, ["http://localhost/a.png"]],
  );
});

function selects(markup, expected, options = {}) {
  test(`${markup} shows ${expected}`, () => {
    const { a } = openPage(markup, { loader: () => FILES.png, ...options });
    assert.is(`${a.currentSrc.replace("http://localhost/", "")} at ${a.offsetWidth}`, expected);
  });
}

selects("<img id=a src=a srcset='b 2x'>", "a at 6");
selects("<img id=a src=a srcset='c 3x,b,b 2x'>", "b,b at 3", { devicePixelRatio: 2 });
selects("<img id=a srcset='a, b 2x'>", "b at 3", { devicePixelRatio: 4 });
selects("<img id=a src=a srcset='b 400w, c 1600w'>", "c at 3");
selects("<img id=a srcset='b 6w, c 9w' sizes='auto, (width < 9px) 9px, (width > 9px) calc(1px + 2px), 9px'>", "b at 3");
selects("<img id=a src=a srcset='b 2y'>", "a at 6");
selects(
  "<picture><source srcset=b media=print><source srcset=c type=image/jxl><source srcset='d 3x'><img id=a src=a>",
  "d at 2",
);

test("an image that comes later holds back the load, and is laid out again", async () => {
  const loader = async url => (url.endsWith("a.gif") ? FILES.gif : "text");
  const { window, a, b } = openPage("<img id=a src=a.gif alt=''><img id=b src=b.gif>", { loader });
  const events = [];
  for (const image of [a, b]) image.onload = image.onerror = ({ type }) => events.push(type);
  assert.equal([a.complete, a.offsetWidth], [false, 0]);
  await window.loaded;
  assert.equal([a.complete, a.offsetWidth, events], [true, 6, ["load", "error"]]);
  window.close();
});

test.run();
