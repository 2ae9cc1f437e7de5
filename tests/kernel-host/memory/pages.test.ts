import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { RamFileSystem } from "../../../kernel-host/filesystems/ram.ts";
import { AddressSpace } from "../../../kernel-host/memory/address-space.ts";
import { BuddyAllocator } from "../../../kernel-host/memory/buddy-allocator.ts";
import { MemoryManager } from "../../../kernel-host/memory/memory-manager.ts";
import { DescriptorTable } from "../../../kernel-host/process/descriptors.ts";
import { codeOf, superuserOn } from "../vfs/harness.ts";

const MB = 2 ** 20;
const spaceIn = (memory, limit?) => new AddressSpace(memory, new DescriptorTable([]), limit);
const anonymous = (space, length) => space.map(length, undefined, 0, false);
const bytesOf = ({ zone, byteOffset, byteLength }) => Buffer.from(zone, byteOffset, byteLength);

test("runs never overlap, and all the blocks join again", () => {
  const steps = fc.array(fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: -20, max: -1 })), {
    size: "medium",
  });
  const property = fc.property(steps, sizes => {
    const allocator = new BuddyAllocator(8);
    const owned = new Uint8Array(256);
    const runs = [];
    for (const size of sizes) {
      const first = size > 0 ? allocator.allocate(size) : undefined;
      if (first !== undefined) {
        assert.equal([...owned.subarray(first, first + size)], Array(size).fill(0));
        owned.fill(1, first, first + size);
        runs.push([first, size]);
      }
      for (const [start, count] of size < 0 ? runs.splice(-size % runs.length, 1) : []) {
        allocator.free(start, count);
        owned.fill(0, start, start + count);
      }
    }
    for (const run of runs) allocator.free(...run);
    assert.is(allocator.allocate(256), 0);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the unused end of a block stays free", () => {
  const allocator = new BuddyAllocator(4);
  assert.equal(
    [9, 4, 2, 1, 1].map(count => allocator.allocate(count)),
    [0, 12, 10, 9, undefined],
  );
});

test("zones are made on demand, and a large mapping gets a larger one", () => {
  const memory = new MemoryManager();
  const space = spaceIn(memory);
  const reservedAfter = length => anonymous(space, length) && memory.status.reservedBytes / MB;
  assert.is(memory.status.zones, 0);
  assert.equal([1, 8 * MB, 8 * MB, 20 * MB].map(reservedAfter), [16, 16, 32, 64]);
});

test("freed pages come back as zeros", () => {
  const memory = new MemoryManager();
  const [first, second] = [spaceIn(memory), spaceIn(memory)];
  const old = anonymous(first, 200_000);
  bytesOf(old).fill(7, 70_000);
  first.unmap(old.id);
  const fresh = anonymous(second, 200_000);
  assert.is(fresh.byteOffset, old.byteOffset);
  assert.ok(bytesOf(fresh).equals(Buffer.alloc(200_000)));
});

test("a killed process's pages are not used again until its thread has stopped", async () => {
  const memory = new MemoryManager();
  const [victim, next] = [spaceIn(memory), spaceIn(memory)];
  const old = anonymous(victim, 4096);
  let stop = () => {};
  const stopped = new Promise(resolve => {
    stop = resolve;
  });
  victim.destroy(stopped);
  assert.is.not(anonymous(next, 4096).byteOffset, old.byteOffset);
  bytesOf(old).fill(7);
  stop();
  await stopped;
  const fresh = anonymous(next, 4096);
  assert.equal([fresh.byteOffset, bytesOf(fresh).includes(7)], [old.byteOffset, false]);
});

test("pressure purges the oldest unpinned mappings of any process, and no more than it must", () => {
  const memory = new MemoryManager(4 * MB);
  const [cache, other] = [spaceIn(memory), spaceIn(memory)];
  const ids = [1, 2, 3, 4].map(() => anonymous(cache, MB).id);
  assert.is(
    codeOf(() => anonymous(other, 1)),
    "ENOMEM",
  );
  for (const index of [2, 0, 1]) cache.unpin(ids[index]);
  assert.is(
    codeOf(() => anonymous(other, 5 * MB)),
    "ENOMEM",
  );
  anonymous(other, 2 * MB);
  assert.equal([memory.status.purgeableBytes, memory.status.purgedBytes, cache.chargedBytes], [MB, 2 * MB, 2 * MB]);
  assert.equal(
    ids.map(id => cache.pin(id) !== undefined),
    [false, true, false, true],
  );
});

test("a process's limit purges its own mappings only", () => {
  const memory = new MemoryManager();
  const [limited, other] = [spaceIn(memory, 2 * MB), spaceIn(memory)];
  other.unpin(anonymous(other, MB).id);
  limited.unpin(anonymous(limited, MB).id);
  anonymous(limited, 2 * MB);
  assert.equal([codeOf(() => anonymous(limited, 1)), other.chargedBytes], ["ENOMEM", MB]);
});

function mappedFile(text, fileSystem?) {
  const root = superuserOn(fileSystem);
  const memory = new MemoryManager();
  const space = spaceIn(memory);
  root.write("/file", text);
  const file = root.open("/file", OpenFlag.ReadWrite);
  return { root, memory, space, file, share: (length, offset = 0) => space.map(length, file, offset, true) };
}

test("read, write and truncate agree with a shared mapping, which never grows the file", () => {
  const { root, space, file, share } = mappedFile("abcdef");
  const mapping = share(100);
  const bytes = bytesOf(mapping);
  bytes.write("X", 1);
  bytes.write("beyond", 50);
  file.write(Buffer.from("Y"), 3);
  assert.equal([root.read("/file"), bytes.toString("latin1", 0, 6)], ["aXcYef", "aXcYef"]);
  file.truncate(2);
  file.truncate(4);
  space.unmap(mapping.id);
  assert.is(root.read("/file"), "aX\0\0");
});

test("a shared mapping lies inside or outside those that exist", () => {
  const { share, space } = mappedFile("x".repeat(20_000));
  const whole = share(8192, 4096);
  assert.is(share(10, 8192).byteOffset, whole.byteOffset + 4096);
  assert.is(space.chargedBytes, 8192);
  assert.equal(
    [
      [4096, 0],
      [4097, 0],
      [8192, 8192],
      [1, 12288],
      [1, 1],
    ].map(range => codeOf(() => share(...range))),
    ["ok", "EBUSY", "EBUSY", "ok", "EINVAL"],
  );
});

test("only changed pages are written, and a full disk is reported and leaks nothing", () => {
  const { root, memory, space, file, share } = mappedFile("", new RamFileSystem(20_000));
  file.truncate(MB);
  const mapping = share(MB);
  bytesOf(mapping)[500_000] = 1;
  space.sync(mapping.id);
  assert.is(root.stat("/file").blocks, 8);
  bytesOf(mapping).fill(1);
  assert.is(
    codeOf(() => space.sync(mapping.id)),
    "ENOSPC",
  );
  assert.is(space.destroy(undefined).code, "ENOSPC");
  file.release();
  assert.equal([memory.status.usedBytes, root.vfs.mounts.heldCount], [0, 0]);
});

test.run();
