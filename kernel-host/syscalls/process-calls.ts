import { fail } from "../abi/errno.ts";
import { type ExitStatus, PRIORITIES, SIGNAL_NAMES } from "../abi/processes.ts";
import { MOST_DESCRIPTORS } from "../process/descriptors.ts";
import { resolveExecutable } from "../process/executable.ts";
import type { Process } from "../process/process.ts";
import { NOT_READY, waitFor } from "../scheduler/blocker.ts";
import { mayActAs } from "../security/credentials.ts";
import {
  boolean,
  call,
  integer,
  integerIn,
  listOf,
  natural,
  oneOf,
  optional,
  options,
  recordOf,
  string,
} from "./definition.ts";

const MOST_ARGUMENTS = 65536;
const priority = integerIn(PRIORITIES.lowest, PRIORITIES.highest);
const signal = oneOf(SIGNAL_NAMES);

const spawnOptions = options({
  /** The caller's descriptors that become 0, 1, 2 and so on in the child. No others are inherited. */
  files: listOf(optional(integer), MOST_DESCRIPTORS),
  env: recordOf(string),
  cwd: string,
  priority,
  /** The process group to join, or 0 to lead a new one. By default it is the caller's. */
  group: natural,
  /** Another user, for the superuser only. */
  uid: natural,
  gid: natural,
  jail: boolean,
  /** Kills the child when the caller ends. */
  endsWithParent: boolean,
});

/** The processes that `pid` names: one, or with a negative number a group. Fails with ESRCH or EPERM. */
function targetsOf(caller: Process, pid: number): Process[] {
  const visible = caller.kernel.processes.visibleTo(caller);
  const named = visible.filter(process => (pid < 0 ? process.group === -pid : process.pid === pid));
  if (named.length === 0) fail("ESRCH");
  const allowed = named.filter(process => mayActAs(caller.credentials, process.credentials.uid));
  return allowed.length > 0 ? allowed : fail("EPERM");
}

/** Only the superuser, outside a jail, raises a priority. */
function requirePriority(caller: Process, current: number, wanted: number): void {
  if (wanted > current && (caller.credentials.uid !== 0 || caller.jail !== 0)) fail("EPERM");
}

export const PROCESS_CALLS = {
  /** The child inherits the pledge, the veil, the jail and the limits. */
  spawn: call("proc", [string, listOf(string, MOST_ARGUMENTS), spawnOptions], (parent, path, given, wanted = {}) => {
    parent.pledge.require("exec");
    const { kernel, descriptors, credentials } = parent;
    const { program, args } = resolveExecutable(kernel.vfs, parent, path, given);
    const { uid = credentials.uid, gid = credentials.gid, group = parent.group } = wanted;
    if (credentials.uid !== 0 && (uid !== credentials.uid || gid !== credentials.gid)) fail("EPERM");
    if (group !== 0 && ![parent, ...parent.children].some(member => member.group === group)) fail("EPERM");
    requirePriority(parent, parent.priority, wanted.priority ?? parent.priority);
    return kernel.start({
      url: kernel.urlOf(program),
      argv: [program, ...args],
      env: wanted.env ?? parent.startup.env,
      limits: parent.startup.limits,
      parent,
      endsWithParent: wanted.endsWithParent ?? false,
      group: group === 0 ? undefined : group,
      files:
        wanted.files?.map(descriptor => (descriptor === undefined ? undefined : descriptors.get(descriptor))) ??
        [0, 1, 2].map(descriptor => descriptors.find(descriptor)),
      terminal: parent.terminal,
      cwd: wanted.cwd === undefined ? parent.cwd : kernel.vfs.enterDirectory(parent, wanted.cwd),
      umask: parent.umask,
      priority: wanted.priority ?? parent.priority,
      credentials: { uid, gid },
      jail: parent.jail || (wanted.jail ? kernel.createJail() : 0),
      pledge: parent.pledge,
      veil: parent.veil.inherit(),
    }).pid;
  }),

  /** Collects the status of a child, or with -1 of any. If told not to wait, it may return undefined. */
  waitpid: call("proc", [integer, optional(boolean)], (parent, pid, waits = true) =>
    waitFor<(ExitStatus & { pid: number }) | undefined>({
      reason: pid === -1 ? "waiting for a child" : `waiting for process ${pid}`,
      queues: [parent.childEnded],
      attempt() {
        const children = [...parent.children].filter(child => pid === -1 || child.pid === pid);
        if (children.length === 0) fail("ECHILD");
        const ended = children.find(({ status }) => status !== undefined);
        if (ended?.status === undefined) return waits ? NOT_READY : undefined;
        parent.kernel.processes.reap(ended);
        return { pid: ended.pid, ...ended.status };
      },
    }),
  ),

  /** With no signal, it only checks that one could be sent. */
  kill: call("stdio", [integer, optional(signal)], (caller, pid, name) => {
    if (pid !== caller.pid) caller.pledge.require("proc");
    for (const target of targetsOf(caller, pid)) if (name !== undefined) target.signal(name);
  }),

  /** Ends the caller, as a time limit does, this many milliseconds from now. An earlier deadline stands. */
  deadline: call("stdio", [natural], (process, milliseconds) => process.limitTime(milliseconds)),

  sigaction: call("sigaction", [signal, oneOf(["default", "ignore", "catch"])], (process, name, disposition) =>
    process.setDisposition(name, disposition),
  ),

  setPriority: call("proc", [integer, priority], (caller, pid, wanted) => {
    for (const target of targetsOf(caller, pid)) {
      requirePriority(caller, target.priority, wanted);
      target.priority = wanted;
    }
  }),

  /** Lets the scheduler choose again. */
  yield: call(undefined, [], process => process.requestYield()),

  /** What a process may always know about itself. */
  identity: call(undefined, [], ({ pid, parent, group, credentials, priority, jail, pledge, veil }) => ({
    pid,
    ppid: parent?.jail === jail ? parent.pid : 0,
    group,
    ...credentials,
    priority,
    isJailed: jail !== 0,
    promises: pledge.isPledged ? pledge.promises : undefined,
    veil: veil.state,
  })),

  /** The second argument is the command-line flag that sets the promises, which a violation's message then names. */
  pledge: call(undefined, [string, optional(string)], (process, promises, flag) => {
    process.pledge = process.pledge.narrowedTo(promises, flag);
  }),

  unveil: call("unveil", [string, string], (process, path, permissions) =>
    process.kernel.vfs.unveil(process, path, permissions),
  ),

  /** Allows no further `unveil`. If there has been none, every path is hidden. */
  lockVeil: call("unveil", [], ({ veil }) => {
    veil.drop();
    veil.lock();
  }),
};
