import type { Metadata } from "../abi/files.ts";
import { syntheticMetadata } from "../vfs/inode.ts";
import { OpenFile } from "../vfs/open-file.ts";

/** An open /dev/loop-control. It is neither read nor written: `attachLoop` and `detachLoop` take it. */
export class LoopControl extends OpenFile {
  readonly label = "/dev/loop-control";

  override stat(): Metadata {
    return syntheticMetadata("character-device", 0o600);
  }
}
