import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { BlockCache } from "../../../kernel-host/storage/block-cache.ts";
import { DeviceSlice, MemoryDevice } from "../../../kernel-host/storage/block-device.ts";
import { codeOf } from "../vfs/harness.ts";
import { RecordingDevice } from "./harness.ts";

test("reads see every earlier write, cached or direct, and so does the device after a write-back", () => {
  const length = fc.oneof(fc.nat(1500), fc.constantFrom(512, 1024, 33000));
  const step = fc.tuple(fc.constantFrom("read", "write", "writeBack"), fc.nat(4000), length, fc.boolean());
  const property = fc.property(fc.array(step, { maxLength: 40 }), steps => {
    const [model, device] = [Buffer.alloc(40960), new MemoryDevice(Buffer.alloc(40960))];
    const cache = new BlockCache(device, 512);
    for (const [index, [kind, position, length, isDirect]] of steps.entries()) {
      const bytes = Buffer.alloc(length, index + 1);
      if (kind === "writeBack") cache.writeBack();
      else cache[`${kind}Data`](bytes, position, isDirect);
      if (kind === "write") model.set(bytes, position);
      if (kind === "read") assert.ok(bytes.equals(model.subarray(position, position + length)));
    }
    cache.writeBack();
    assert.ok(model.equals(device.bytes));
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});

test("blocks wait, and are then written by rank", () => {
  const device = new RecordingDevice(Buffer.alloc(8 * 4096));
  const cache = new BlockCache(device, 4096);
  for (const [block, rank] of [
    [1, 2],
    [2, 1],
    [3, 1],
    [7, 0],
    [7, 3],
    [0, 3],
  ])
    cache.modify(block, rank);
  assert.equal(device.writes, []);
  cache.sync();
  assert.equal([device.writes.map(({ position }) => position / 4096), device.flushes], [[7, 2, 3, 1, 0], [5]]);
});

test("a block that could not be written still waits", () => {
  const device = new MemoryDevice(Buffer.alloc(1024));
  const cache = new BlockCache(device, 512);
  cache.modify(1, 0)[0] = 1;
  device.isReadOnly = true;
  assert.is(
    codeOf(() => cache.sync()),
    "EROFS",
  );
  device.isReadOnly = false;
  cache.sync();
  assert.is(device.bytes[512], 1);
});

test("no transfer leaves a slice", () => {
  const slice = new DeviceSlice(new MemoryDevice(Buffer.alloc(2048)), 512, 512);
  const attempts = [-1, 0, 1, Number.NaN].map(position => codeOf(() => slice.write(Buffer.alloc(512), position)));
  assert.equal(attempts, ["EIO", "ok", "EIO", "EIO"]);
});

test.run();
