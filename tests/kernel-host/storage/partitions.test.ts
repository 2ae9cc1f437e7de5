import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { FAT_FORMAT } from "../../../kernel-host/filesystems/fat/file-system.ts";
import { MemoryDevice } from "../../../kernel-host/storage/block-device.ts";
import { readPartitions } from "../../../kernel-host/storage/partitions.ts";
import { codeOf, inTemporaryFolder } from "../vfs/harness.ts";
import { formatted, testsNeeding, tool } from "./harness.ts";
import { writeBootRecord, writeGpt } from "./partition-tables.ts";

const read = disk =>
  readPartitions(new MemoryDevice(disk)).map(
    ({ index, offset, size, uuid }) => `${index} ${offset / 512} ${size / 512} ${uuid}`,
  );

function mbr(lastLink = []) {
  const disk = writeBootRecord(Buffer.alloc(2 ** 18), 0, [
    [0x83, 10, 20],
    [0, 0, 0],
    [0x0f, 100, 300],
    [0x0c, 40, 30],
  ]);
  writeBootRecord(disk, 100, [
    [0x83, 2, 8],
    [5, 50, 50],
  ]);
  writeBootRecord(disk, 150, [
    [0x83, 4, 16],
    [5, 200, 50],
  ]);
  return writeBootRecord(disk, 300, [[0x83, 1, 9], ...lastLink]);
}

const gpt = (...damagedBytes) => {
  const disk = writeGpt(Buffer.alloc(2 ** 18), { 1: [40, 99], 3: [100, 400] });
  for (const position of damagedBytes) disk[position < 0 ? disk.length + position : position] ^= 1;
  return disk;
};

const IN_MBR = [
  "1 10 20 0badcafe-01",
  "4 40 30 0badcafe-04",
  "5 102 8 0badcafe-05",
  "6 154 16 0badcafe-06",
  "7 301 9 0badcafe-07",
];
const IN_GPT = ["1 40 60 01020100-0504-0706-0809-0a0b0c0d0e0f", "3 100 301 03020100-0504-0706-0809-0a0b0c0d0e0f"];

test("an MBR with logical partitions", () => assert.equal(read(mbr()), IN_MBR));
test("a GPT", () => assert.equal(read(gpt()), IN_GPT));
test("a GPT of 4 KB sectors", () =>
  assert.match(read(writeGpt(Buffer.alloc(2 ** 18), { 2: [8, 9] }, 4096))[0], /^2 64 16 /));
test("a damaged GPT header gives way to the backup", () => assert.equal(read(gpt(512 + 72)), IN_GPT));
test("so do damaged entries, even in an image that has grown", () =>
  assert.equal(read(Buffer.concat([gpt(1024 + 32), Buffer.alloc(4096)])), IN_GPT));

test("a disk with no table has no partitions", () => {
  assert.equal([Buffer.alloc(0), Buffer.alloc(4096), formatted(FAT_FORMAT, 2 ** 16).bytes].map(read), [[], [], []]);
});

test("damage is named", () => {
  assert.throws(() => read(gpt(512 + 72, -512 + 72)), /both damaged/);
  assert.throws(() => read(writeGpt(Buffer.alloc(2 ** 18), { 1: [2, 50] })), /partition 1 lies outside/);
  assert.throws(() => read(mbr([[5, 50, 50]])), /comes back to sector 150/);
  assert.throws(() => read(writeBootRecord(mbr(), 300, [[0x83, 1, 900]])), /leaves its extended partition/);
});

test("random damage gives partitions or EIO", () => {
  const position = fc.oneof(
    ...[440, 512, 100 * 512 + 440, 150 * 512 + 440].map(min => fc.integer({ min, max: min + 92 })),
  );
  const changes = fc.array(fc.tuple(position, fc.nat(255)));
  const property = fc.property(fc.constantFrom(mbr, gpt), changes, fc.nat(2 ** 19), (create, bytes, length) => {
    const disk = create();
    for (const [at, value] of bytes) disk[at] = value;
    return ["ok", "EIO"].includes(codeOf(() => read(disk.subarray(0, length))));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

testsNeeding("partx", test)("partx reads the same", () => {
  inTemporaryFolder(folder => {
    for (const disk of [mbr(), gpt(), gpt(512 + 72)]) {
      writeFileSync(`${folder}/disk`, disk);
      const lines = tool("partx", ["-rgo", "NR,START,SECTORS,UUID", `${folder}/disk`])
        .output.trim()
        .split("\n");
      assert.equal(
        read(disk),
        lines.filter(line => !line.startsWith("3 100 300 ")),
      ); // It lists the extended one too.
    }
  });
});

test.run();
