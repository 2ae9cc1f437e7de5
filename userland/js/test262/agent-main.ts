/** The thread that `$262.agent.start` starts. */
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import { createTier } from "../../../bytecode/index.ts";
import { createRealm } from "../../../libjs/index.ts";
import { Agent } from "../../../libjs/runtime/agent.ts";
import { ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { toJSString } from "../../../libjs/runtime/conversions.ts";
import type { Definer } from "../../../libjs/runtime/define.ts";
import { describe, guestError } from "../../../libjs/runtime/errors.ts";
import { evaluateScript } from "../../../libjs/runtime/language/programs.ts";
import { wrapDataBlock } from "../../../libjs/runtime/objects/array-buffer.ts";
import { call } from "../../../libjs/runtime/operations.ts";
import { Source } from "../../../libjs/syntax/source.ts";
import { type AgentData, type Broadcast, Counter, countUp, type Report, waitForCount } from "./agents.ts";
import { defineClock, defineHostObject } from "./global.ts";

const { text, tier, port, counters }: AgentData = workerData;
let broadcastsSeen = Atomics.load(counters, Counter.Broadcasts);

function report(message: string): void {
  port.postMessage({ sequence: countUp(counters, Counter.Reports), text: message } satisfies Report);
}

function defineAgent(define: Definer): void {
  defineClock(define);
  define.method("report", 1, (_, message) => void report(toJSString(message)));
  define.method("leaving", 0, () => undefined); // The thread ends by itself, once it has nothing left to do.
  define.method("receiveBroadcast", 1, (_, callback) => {
    if (!waitForCount(counters, Counter.Broadcasts, ++broadcastsSeen)) throw guestError("Error", "No broadcast came");
    const message: Broadcast = receiveMessageOnPort(port)?.message;
    countUp(counters, Counter.Receipts);
    return call(callback, undefined, wrapDataBlock(message.data), message.id);
  });
}

function runTask(action: () => void): void {
  try {
    agent.run(realm, action);
    agent.runJobs();
  } catch (error) {
    // The test is waiting for some report, and this one makes it fail with the cause.
    const cause = error instanceof ThrowCompletion ? agent.run(realm, () => describe(error.value)) : error;
    report(`Uncaught in an agent: ${cause}`);
  }
}

const agent = new Agent(createTier(tier), {
  canBlock: true,
  afterEvent(_, event, action) {
    const keepAlive = setInterval(() => {}, 60_000); // A pending `Atomics.waitAsync` does not keep a thread alive.
    void event.then(outcome => {
      clearInterval(keepAlive);
      runTask(() => action(outcome));
    });
  },
});
const realm = createRealm(agent);
countUp(counters, Counter.Started);
runTask(() => {
  defineHostObject(realm, define => defineHostObject(realm, defineAgent, "agent", define.object));
  evaluateScript(new Source("<agent>", text));
});
