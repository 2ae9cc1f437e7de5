/**
 * Keeps a second writer off an image. Node has no `flock`, and a lock file outlives a host that is killed. So the lock
 * is a name in Linux's abstract namespace of sockets (on Windows, of pipes), which only one process can have and which
 * goes with it. Nothing is ever sent there. The name comes from the file's identity, so every path to it meets the lock.
 * Two releases must agree on the name to keep each other out.
 */
import { closeSync, constants, fstatSync, openSync } from "node:fs";
import { fail, onHost } from "../abi/errno.ts";

/** Versions of Node differ in how they pad a shorter name. */
const SOCKET_NAME_BYTES = 108;
/** Of macOS and the BSDs, which have no such namespace but can lock a file as they open it. */
const O_EXLOCK = 0x20;

export interface ByteRange {
  readonly offset: number;
  readonly size: number;
}

interface HeldImage {
  readonly ranges: Set<ByteRange>;
  release(): void;
}

const heldImages = new Map<string, HeldImage>();

function refuse(): never {
  fail("EBUSY", "the image is in use: it is already mounted for writing");
}

function holdName(name: string): () => void {
  const server = process.getBuiltinModule("node:net").createServer(socket => socket.destroy());
  // The name is taken, or not, before `listen` returns. Only the event that says so comes later.
  server.on("error", () => {}).listen({ path: name, exclusive: true });
  if (!server.listening) refuse();
  server.unref();
  return () => server.close();
}

function holdAmongProcesses(path: string, identity: string): () => void {
  if (process.platform === "linux") return holdName(`\0${identity}`.padEnd(SOCKET_NAME_BYTES, "."));
  if (process.platform === "win32") return holdName(`\\\\.\\pipe\\${identity}`);
  const descriptor = onHost(() => {
    try {
      return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EAGAIN") refuse();
      throw error;
    }
  });
  return () => closeSync(descriptor);
}

/**
 * Returns what unlocks it. One process may hold several ranges that do not overlap, which are an image's partitions.
 * Fails with EBUSY.
 */
export function lockImage(path: string, descriptor: number, { offset, size }: ByteRange): () => void {
  const { dev, ino } = onHost(() => fstatSync(descriptor, { bigint: true }));
  const identity = `bellglass-image-${dev}-${ino}`;
  const held = heldImages.get(identity) ?? { ranges: new Set(), release: holdAmongProcesses(path, identity) };
  for (const other of held.ranges) if (offset < other.offset + other.size && other.offset < offset + size) refuse();
  const range = { offset, size };
  held.ranges.add(range);
  heldImages.set(identity, held);
  return () => {
    if (!held.ranges.delete(range) || held.ranges.size > 0) return;
    heldImages.delete(identity);
    held.release();
  };
}
