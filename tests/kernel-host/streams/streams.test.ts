import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { NOT_READY } from "../../../kernel-host/scheduler/blocker.ts";
import { ByteQueue } from "../../../kernel-host/streams/byte-queue.ts";
import { createPipe } from "../../../kernel-host/streams/pipe.ts";
import { PseudoTerminal } from "../../../kernel-host/streams/pseudo-terminal.ts";
import { codeOf } from "../vfs/harness.ts";

function read(file) {
  const buffer = Buffer.alloc(100);
  const count = file.read(buffer);
  return count === NOT_READY ? count : buffer.toString("utf8", 0, count);
}

test("a byte queue behaves as an array with a cap", () => {
  const property = fc.property(fc.array(fc.oneof(fc.uint8Array({ maxLength: 9 }), fc.nat(9))), steps => {
    const [queue, model] = [new ByteQueue(7), []];
    for (const step of steps) {
      if (typeof step === "number") {
        const into = new Uint8Array(step);
        assert.equal([...into.subarray(0, queue.shift(into))], model.splice(0, step));
      } else {
        const fitting = step.subarray(0, 7 - model.length);
        assert.is(queue.push(step), fitting.length);
        model.push(...fitting);
      }
    }
  });
  fc.assert(property, { seed: 1 });
});

test("a full pipe makes its writer wait, and never splits a short write", () => {
  const { reader, writer } = createPipe();
  assert.equal([read(reader), writer.write(Buffer.alloc(2 ** 20))], [NOT_READY, 256 * 1024]);
  read(reader);
  assert.equal([writer.write(Buffer.alloc(101)), writer.write(Buffer.alloc(100))], [NOT_READY, 100]);
});

test("a pipe ends when the last writer closes, and breaks when the reader does", () => {
  const { reader, writer } = createPipe();
  writer.retain().write(Buffer.from("last"));
  writer.release();
  assert.equal([read(reader), read(reader)], ["last", NOT_READY]);
  writer.release();
  assert.is(read(reader), "");
  const broken = createPipe();
  broken.reader.release();
  assert.is(
    codeOf(() => broken.writer.write(Buffer.alloc(1))),
    "EPIPE",
  );
});

function openTerminal() {
  const interrupted = [];
  const terminal = new PseudoTerminal("/dev/pts/0", { interrupt: group => interrupted.push(group), hangUp() {} });
  const [master, slave] = [terminal.openMaster(OpenFlag.ReadWrite), terminal.open(OpenFlag.ReadWrite)];
  return { terminal, master, slave, interrupted, type: text => master.write(Buffer.from(text)) };
}

test("a pseudo-terminal edits, echoes and hands over lines", () => {
  const { master, slave, type } = openTerminal();
  type("aé\x7fb");
  assert.is(read(slave), NOT_READY);
  type("\rc\r\x04");
  assert.equal([read(slave), read(slave), read(slave), read(slave)], ["ab\n", "c\n", "", NOT_READY]);
  slave.write(Buffer.from("out\n"));
  assert.is(read(master), "aé\b \bb\r\nc\r\nout\r\n");
  slave.release();
  assert.is(read(master), "");
});

test("Ctrl-C interrupts the foreground group, except in raw mode", () => {
  const { terminal, master, slave, interrupted, type } = openTerminal();
  terminal.foregroundGroup = 7;
  type("lost\x03");
  terminal.setRaw(true);
  type("q\x03");
  assert.equal([interrupted, read(slave), read(master)], [[7], "q\x03", "lost^C"]);
  master.release();
  assert.equal([read(slave), codeOf(() => slave.write(Buffer.alloc(1)))], ["", "EIO"]);
});

test.run();
