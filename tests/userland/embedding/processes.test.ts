import { text } from "node:stream/consumers";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ALL_PROMISES, eventually, folderWith, guest, kernel, nextOutput, outputOf, readJson } from "../harness.ts";

const statusOf = ({ pid }) => readJson(kernel, `/proc/${pid}/status`);
const prints = (name, source, expected, options) =>
  test(name, async () => assert.is(await outputOf(source, options), expected));
const CODE_OF = "const codeOf = action => { try { action(); return 'ok'; } catch (error) { return error.code; } };";

prints(
  "a child gets its arguments, environment, directory and descriptors, and is waited for",
  `const [reader, writer] = sys.pipe();
   const source = "print(process.argv[1], process.env.A, process.cwd()); process.exit(7)";
   const pid = sys.spawn("/bin/js", ["-c", source, "--", "x"], { files: [0, writer, 2], env: { A: "a" }, cwd: "/tmp" });
   sys.close(writer);
   print(fs.readFileSync(reader, "utf8").trim(), sys.waitpid(pid).code);
   ${CODE_OF} print(codeOf(() => sys.waitpid(pid)));`,
  "x a /tmp 7\nECHILD",
);
prints(
  "duplicates share an offset, and pread leaves it alone",
  `fs.writeFileSync("a", "abcd");
   const first = sys.open("a", 0), second = sys.dup(first), byte = new Uint8Array(1);
   const next = (...args) => sys.read(args[0], byte, args[1]) && String.fromCharCode(byte[0]);
   print(next(first), next(second, 3), next(second), sys.seek(first, 0, "current"), sys.dup(first, 9), next(9));`,
  "a d b 2 9 c",
);
prints(
  "raw calls check their arguments, and descriptors run out",
  `${CODE_OF}
   print([() => sys.open(1, 0), () => sys.close(99), () => sys.kill(1, "SIGNONE"), () => sys.spawn("/bin/ls", [], { nice: 1 }),
     () => sys.seek(1, 0, "start"), () => sys.close(() => {}), () => { for (;;) sys.dup(0); }].map(codeOf).join());`,
  "EINVAL,EBADF,EINVAL,EINVAL,ESPIPE,ERR_INVALID_ARG_TYPE,EMFILE",
);
prints(
  "a guest cannot make the kernel copy or walk without bound",
  `${CODE_OF} print(codeOf(() => sys.spawn("/bin/echo", Array(60000).fill("x".repeat(1e5)))), codeOf(() => sys.stat("./".repeat(2000))),
     codeOf(() => { for (;;) { sys.mkdir("d"); sys.chdir("d"); } }));`,
  "ERR_OUT_OF_RANGE ENAMETOOLONG ENAMETOOLONG",
);
prints(
  "credentials cannot be changed, nor a priority raised",
  `${CODE_OF}
   print([() => sys.spawn("/bin/echo", [], { uid: 0 }), () => sys.setPriority(process.pid, 50), () => sys.mount("ram", "/tmp"),
     () => sys.setPriority(process.pid, 5)].map(codeOf).join(), sys.identity().uid, sys.identity().priority);`,
  "EPERM,EPERM,EPERM,ok 1000 5",
);
prints(
  "SIGCHLD interrupts a sleep with EINTR, and its handler runs afterwards",
  `${CODE_OF} sys.sigaction("SIGCHLD", name => print(name));
   const [reader, writer] = sys.pipe();
   sys.spawn("/bin/sleep", ["0.2"]);
   print(codeOf(() => sys.poll([reader])));`,
  "EINTR\nSIGCHLD",
);
prints(
  "with SIGPIPE ignored, a write to a broken pipe gives EPIPE",
  `${CODE_OF} const [reader, writer] = sys.pipe();
   sys.close(reader); sys.sigaction("SIGPIPE", "ignore");
   print(codeOf(() => sys.write(writer, "x")), codeOf(() => sys.sigaction("SIGKILL", "ignore")));`,
  "EPIPE EINVAL",
);
prints(
  "devices",
  `${CODE_OF} const read = path => { const bytes = new Uint8Array(16).fill(1); return bytes.subarray(0, sys.read(sys.open(path, 0), bytes)); };
   print(read("/dev/null").length, read("/dev/zero").join(""), new Set(read("/dev/random")).size > 4,
     codeOf(() => fs.writeFileSync("/dev/full", "x")), codeOf(() => sys.open("/dev/tty", 0)));`,
  "0 0000000000000000 true ENOSPC ENXIO",
);
prints(
  "a program runs on a pseudo-terminal",
  `const master = sys.open("/dev/ptmx", 2), slave = sys.open(sys.ptsname(master), 2);
   sys.spawn("/bin/js", ["-c", "print([process.stdout.isTTY, process.stdout.columns].join(' '))"], { files: [slave, slave, slave] });
   sys.close(slave);
   print(JSON.stringify(fs.readFileSync(master, "utf8")), sys.ptsname(master));`,
  '"true 80\\r\\n" /dev/pts/0',
);
prints(
  "/proc describes a process, as it was when the file was opened",
  `const read = name => JSON.parse(fs.readFileSync(typeof name === "string" ? "/proc/self/" + name : name, "utf8"));
   const before = sys.open("/proc/self/status", 0);
   sys.setPriority(process.pid, 7);
   const child = sys.spawn("/bin/cat", [], { files: [sys.pipe()[0]] });
   print(read(before).priority, read("status").priority, read("children")[0] === child, read("fds")[1].file,
     read("unveil")[0].path, read("io").bytesRead > 0);`,
  "30 7 true pipe / true",
);
prints(
  "a watcher wakes for another process's change",
  `const watcher = sys.watch("."); sys.spawn("/bin/mkdir", ["made"]); print(JSON.stringify(sys.readEvents(watcher)));`,
  '[{"kind":"created","path":".","name":"made"}]',
);

test("a writer blocks on a full pipe, says so, and is ended by SIGPIPE", async () => {
  const writer = kernel.spawn("cat", ["/dev/zero"]);
  await eventually(() => statusOf(writer).blockedOn === "writing pipe");
  assert.is(readJson(kernel, `/proc/${writer.pid}/io`).bytesWritten, 256 * 1024);
  writer.stdout.destroy();
  assert.equal(await writer.exited, { code: 141, signal: "SIGPIPE" });
});

test("megabytes pass through a pipeline unchanged", async () => {
  const input = Array.from({ length: 300_000 }, (_, index) => index).join("é");
  assert.ok((await kernel.run("sh", ["-c", "cat | cat"], { input })).stdout === input);
});

test("SIGSTOP halts a busy process, SIGCONT resumes it, and a caught SIGINT is handled", async () => {
  const busy = kernel.spawn(
    "js",
    guest(`sys.sigaction("SIGINT", () => print("caught")); print(); while (!fs.existsSync("go"));`),
    { cwd: folderWith() },
  );
  await nextOutput(busy);
  const rest = text(busy.stdout);
  busy.kill("SIGSTOP");
  await eventually(() => readJson(kernel, "/sys/kernel/scheduler").running === 0);
  kernel.fs.writeFile(`${statusOf(busy).cwd}/go`, "");
  await kernel.run("echo");
  assert.is(statusOf(busy).state, "stopped");
  busy.kill("SIGINT");
  busy.kill("SIGCONT");
  assert.equal([await rest, await busy.exited], ["caught\n", { code: 0, signal: null }]);
});

test("a waiter lends its priority to a lock's holder, and gets the lock when the holder is killed", async () => {
  const cwd = folderWith({ lock: "" });
  const locking = 'sys.flock(sys.open("lock", 0), "exclusive"); print("locked");';
  const holder = kernel.spawn("js", guest(`${locking} sys.poll([]);`), { cwd, priority: "low" });
  await nextOutput(holder);
  const waiter = kernel.spawn("js", guest(locking), { cwd, priority: "high" });
  await eventually(() => statusOf(waiter).blockedOn === `locking ${cwd}/lock`);
  assert.is(statusOf(holder).effectivePriority, 50);
  holder.kill("SIGKILL");
  assert.equal([await text(waiter.stdout), (await holder.exited).signal], ["locked\n", "SIGKILL"]);
});

test("a pledge violation kills the process and names the promise, in a child too", async () => {
  const { code, signal, stderr } = await kernel.run(
    "js",
    guest('try { fs.mkdirSync("/tmp/x") } catch {} print("lived")'),
    { pledge: "stdio rpath" },
  );
  assert.equal(
    [code, signal, stderr],
    [134, "SIGABRT", 'js: killed: mkdir needs the promise "cpath", which was not pledged\n'],
  );
  assert.match(
    (await kernel.run("sh", ["-c", "mkdir /tmp/x"], { pledge: "stdio rpath proc exec" })).stderr,
    /^mkdir: killed.*"cpath"/,
  );
});

test("a veil is inherited", async () => {
  const [shown, hidden] = [folderWith({ a: "shown" }), folderWith({ a: "hidden" })];
  const result = await kernel.run("sh", ["-c", `cat ${shown}/a ${hidden}/a`], {
    unveil: { "/bin": "x", [shown]: "r" },
  });
  assert.equal([result.stdout, result.stderr], ["shown", `cat: ${hidden}/a: hidden by unveil\n`]);
});

test("a jail hides other processes and terminals, and /proc hides other users", async () => {
  const other = kernel.spawn("cat");
  const look = `${CODE_OF} print(fs.existsSync("/proc/${other.pid}"), codeOf(() => sys.kill(${other.pid})), fs.existsSync("/dev/ptmx"),
    JSON.parse(fs.readFileSync("/sys/kernel/processes", "utf8")).length, fs.existsSync("/dev/null"));`;
  assert.is(await outputOf(look), "true ok true 2 true");
  assert.is(await outputOf(look, { jail: true }), "false ESRCH false 1 true");
  assert.is(await outputOf(look, { uid: 7 }), "false EPERM true 1 true");
  other.stdin.end();
  assert.is((await other.exited).code, 0);
});

test("what a job has spawned ends with it", async () => {
  const { code } = await kernel.run("js", guest('sys.spawn("/bin/sleep", ["1000"], { group: 0 })'), {
    pledge: ALL_PROMISES,
  });
  assert.equal([code, readJson(kernel, "/sys/kernel/processes")], [0, []]);
});

test("each process has a fresh realm, though its thread is reused", async () => {
  await outputOf("globalThis.left = 1; Array.prototype.left = 1; fs.left = 1; process.env.LEFT = 1;");
  const { workersStarted } = readJson(kernel, "/sys/kernel/resources");
  assert.is(
    await outputOf("print(globalThis.left, [].left, fs.left, process.env.LEFT)"),
    "undefined undefined undefined undefined",
  );
  assert.is(readJson(kernel, "/sys/kernel/resources").workersStarted, workersStarted);
});

test.run();
