import { fail } from "../abi/errno.ts";
import { type Metadata, OpenFlag } from "../abi/files.ts";
import type { Kernel } from "../kernel.ts";
import { requireUnconfined } from "../security/privilege.ts";
import { openNode } from "../storage/disk.ts";
import { LoopControl } from "../streams/loop-control.ts";
import { PseudoTerminal } from "../streams/pseudo-terminal.ts";
import { type Contents, type FileSystem, syntheticMetadata, type Viewer } from "../vfs/inode.ts";
import { OpenFile } from "../vfs/open-file.ts";
import { directory, type Nodes, SyntheticFileSystem, type SyntheticNode } from "./synthetic.ts";

const MOST_PSEUDO_TERMINALS = 64;
/** The most that `getRandomValues` gives at once. */
const LONGEST_RANDOM_READ = 65536;

interface Behaviour {
  read(into: Uint8Array): number;
  write(bytes: Uint8Array): number;
}

/** A device with no state, which is always ready. */
class SimpleDevice extends OpenFile {
  readonly label: string;
  readonly #behaviour: Behaviour;

  constructor(name: string, flags: number, behaviour: Behaviour) {
    super(flags);
    this.label = `/dev/${name}`;
    this.#behaviour = behaviour;
  }

  override read(into: Uint8Array): number {
    return this.#behaviour.read(into);
  }

  override write(bytes: Uint8Array): number {
    return this.#behaviour.write(bytes);
  }

  override stat(): Metadata {
    return syntheticMetadata("character-device", 0o666);
  }
}

function readRandom(into: Uint8Array): number {
  // `into` is shared memory, which `getRandomValues` refuses.
  const bytes = crypto.getRandomValues(new Uint8Array(Math.min(into.length, LONGEST_RANDOM_READ)));
  into.set(bytes);
  return bytes.length;
}

const readZeros = (into: Uint8Array): number => into.fill(0).length;
const discard = (bytes: Uint8Array): number => bytes.length;

const BEHAVIOURS: Record<string, Behaviour> = {
  null: { read: () => 0, write: discard },
  zero: { read: readZeros, write: discard },
  full: { read: readZeros, write: () => fail("ENOSPC") },
  random: { read: readRandom, write: discard },
  urandom: { read: readRandom, write: discard },
};

function device(open: (flags: number, viewer: Viewer) => OpenFile): SyntheticNode {
  return { type: "character-device", open };
}

function diskNodes({ disks, processes }: Kernel): Nodes {
  if (disks === undefined) return {};
  function guarded(
    type: "character-device" | "block-device",
    open: (flags: number) => Contents | OpenFile,
  ): SyntheticNode {
    return {
      type,
      mode: 0o600,
      open(flags, { pid }) {
        const process = processes.get(pid); // The host itself is none.
        if (process !== undefined) requireUnconfined(process);
        process?.pledge.require("mount");
        return open(flags);
      },
    };
  }
  const nodes: Nodes = { "loop-control": guarded("character-device", flags => new LoopControl(flags)) };
  for (const node of disks.nodes) nodes[node.name] = guarded("block-device", flags => openNode(node, flags));
  return nodes;
}

/** A jail sees only the devices that lead nowhere. */
export function createDevFileSystem(kernel: Kernel): FileSystem {
  const harmless: Nodes = {};
  for (const [name, behaviour] of Object.entries(BEHAVIOURS)) {
    harmless[name] = device(flags => new SimpleDevice(name, flags, behaviour));
  }
  for (const [descriptor, name] of ["stdin", "stdout", "stderr"].entries()) {
    harmless[name] = device((flags, { pid }) => {
      const file = kernel.processes.get(pid)?.descriptors.find(descriptor) ?? fail("ENXIO");
      return (flags & 3) === OpenFlag.ReadOnly && !file.isReadable ? fail("EACCES") : file.retain();
    });
  }

  const terminals: Nodes = {};
  function openMaster(flags: number, { credentials }: Viewer): OpenFile {
    let index = 0;
    while (index in terminals) index++;
    if (index >= MOST_PSEUDO_TERMINALS) fail("ENOSPC");
    const terminal = new PseudoTerminal(`/dev/pts/${index}`, {
      interrupt: group => kernel.processes.signalGroup(group, "SIGINT"),
      hangUp: () => delete terminals[index],
    });
    terminals[index] = { ...device(slaveFlags => terminal.open(slaveFlags)), owner: credentials, mode: 0o600 };
    return terminal.openMaster(flags);
  }

  const all: Nodes = {
    ...harmless,
    tty: device((flags, { pid }) => kernel.processes.get(pid)?.terminal?.open(flags) ?? fail("ENXIO")),
    ptmx: device(openMaster),
    pts: directory(({ jail }) => (jail === 0 ? terminals : {})),
  };
  return new SyntheticFileSystem("dev", ({ jail }) => (jail === 0 ? { ...all, ...diskNodes(kernel) } : harmless));
}
