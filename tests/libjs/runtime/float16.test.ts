import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeFloat16, encodeFloat16 } from "../../../libjs/runtime/float16.ts";

test("known values", () => {
  const bits = [0x0001, 0x0400, 0x3c00, 0xc000, 0x7bff, 0x7c00, 0x8000, 0x7e00];
  assert.equal(bits.map(decodeFloat16), [2 ** -24, 2 ** -14, 1, -2, 65504, Infinity, -0, NaN]);
  assert.equal([65519.99, 65520, -0, NaN, 2 ** -25, 1e-300].map(encodeFloat16), [0x7bff, 0x7c00, 0x8000, 0x7e00, 0, 0]);
});

test("every value is kept, and every gap is split with ties to even", () => {
  for (let bits = 0; bits < 0x7bff; bits++) {
    const middle = (decodeFloat16(bits) + decodeFloat16(bits + 1)) / 2;
    const values = [-decodeFloat16(bits), middle * (1 - 2 ** -50), middle, middle * (1 + 2 ** -50)];
    assert.equal(values.map(encodeFloat16), [bits | 0x8000, bits, bits + (bits & 1), bits + 1]);
  }
});

test.run();
