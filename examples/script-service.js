/**
 * A service that runs submitted scripts, many at once, each confined to a folder of its own.
 *
 *   node examples/script-service.js 8080
 *   curl --data-binary 'import fs from "node:fs"; fs.writeFileSync("out.txt", "hi"); print(6 * 7)' localhost:8080
 *
 * The answer has the script's exit code, its output, and the files that it wrote.
 */
import { createServer } from "node:http";
import { createKernel } from "bellglass/kernel";

const LARGEST_SCRIPT_BYTES = 100_000;
const LARGEST_OUTPUT_BYTES = 100_000;
const MOST_JOBS_AT_ONCE = 64;

const kernel = createKernel({ mounts: { "/jobs": { type: "ram", quotaBytes: 64e6 } } });
let lastJob = 0;
let runningJobs = 0;

function filesWrittenIn(folder) {
  let room = LARGEST_OUTPUT_BYTES;
  const names = kernel.fs.readdir(folder).filter(name => {
    const { type, size } = kernel.fs.stat(`${folder}/${name}`);
    if (type !== "file" || size > room) return false;
    room -= size;
    return true;
  });
  return Object.fromEntries(names.map(name => [name, kernel.fs.readFile(`${folder}/${name}`, "utf8")]));
}

async function runScript(source) {
  const folder = `/jobs/${++lastJob}`;
  kernel.fs.mkdir(folder);
  try {
    const { code, stdout, stderr } = await kernel.run("js", ["--as-module"], {
      input: source,
      cwd: folder,
      unveil: { [folder]: "rwc" },
      jail: true,
      limits: { fuel: 1e8, timeMs: 10_000, memoryBytes: 64e6 },
      maxOutputBytes: LARGEST_OUTPUT_BYTES,
    });
    return { code, stdout, stderr, files: filesWrittenIn(folder) };
  } finally {
    kernel.fs.remove(folder);
  }
}

async function answer(request) {
  if (request.method !== "POST") return [405, { error: "POST a script" }];
  if (runningJobs > MOST_JOBS_AT_ONCE) return [503, { error: "too many scripts are running" }];
  const chunks = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > LARGEST_SCRIPT_BYTES) return [413, { error: `a script is at most ${LARGEST_SCRIPT_BYTES} bytes` }];
    chunks.push(chunk);
  }
  return [200, await runScript(Buffer.concat(chunks))];
}

const server = createServer(async (request, response) => {
  runningJobs++;
  const [status, body] = await answer(request).catch(error => [500, { error: error.message }]);
  runningJobs--;
  response.writeHead(status, { "content-type": "application/json", connection: "close" });
  response.end(`${JSON.stringify(body)}\n`);
});

server.listen(Number(process.argv[2] ?? 8080), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
