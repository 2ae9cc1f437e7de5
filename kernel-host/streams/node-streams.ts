/** The host's end of a pipe, as a Node stream. Back-pressure carries through in both directions. */
import { Readable, Writable } from "node:stream";
import { SystemError } from "../abi/errno.ts";
import { type Attempt, Blocker, NOT_READY, waitFor } from "../scheduler/blocker.ts";
import { hostClock } from "../scheduler/clock.ts";
import type { OpenFile } from "../vfs/open-file.ts";

/** Shared by every stream: what is read into it is copied out at once. */
const scratch = Buffer.allocUnsafeSlow(64 * 1024);

/**
 * Calls `done` in a later microtask, because users' listeners must not run in the middle of a system call.
 * Returns a function that cancels the wait.
 */
function whenReady<Result>(file: OpenFile, attempt: () => Attempt<Result>, done: (result: Result) => void): () => void {
  const finish = (result: Result): void => queueMicrotask(() => done(result));
  const result = waitFor({ reason: file.label, queues: [file.changed], attempt });
  if (result instanceof Blocker) {
    return result.start(hostClock, finish, error => {
      throw error;
    });
  }
  finish(result);
  return () => {};
}

/** Takes over the caller's reference to `file`. */
export function readableFrom(file: OpenFile): Readable {
  let cancel = (): void => {};
  function attempt(): Attempt<Buffer | null> {
    const count = file.read(scratch);
    return count === NOT_READY ? NOT_READY : count === 0 ? null : Buffer.from(scratch.subarray(0, count));
  }
  return new Readable({
    read() {
      cancel = whenReady(file, attempt, chunk => this.push(chunk));
    },
    destroy(error, callback) {
      cancel();
      file.release();
      callback(error);
    },
  });
}

/** Takes over the caller's reference to `file`. A process need not read its input, so what it leaves is dropped. */
export function writableTo(file: OpenFile): Writable {
  let cancel = (): void => {};
  return new Writable({
    write(chunk: Buffer, _encoding, callback) {
      let rest = chunk;
      function attempt(): Attempt<undefined> {
        try {
          while (rest.length > 0) {
            const count = file.write(rest);
            if (count === NOT_READY) return NOT_READY;
            rest = rest.subarray(count);
          }
        } catch (error) {
          if (!(error instanceof SystemError) || error.code !== "EPIPE") throw error;
        }
        return undefined;
      }
      cancel = whenReady(file, attempt, () => callback());
    },
    destroy(error, callback) {
      cancel();
      file.release();
      callback(error);
    },
  });
}
