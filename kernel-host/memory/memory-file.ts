import { type Metadata, OpenFlag } from "../abi/files.ts";
import { syntheticMetadata } from "../vfs/inode.ts";
import { OpenFile } from "../vfs/open-file.ts";
import type { Region } from "./region.ts";

/** Anonymous memory behind a descriptor. There is no `fork`, so this is how a parent shares it with its children. */
export class MemoryFile extends OpenFile {
  readonly label = "memory";
  readonly region: Region;
  readonly size: number;

  /** Takes over a reference to `region`. */
  constructor(region: Region, size: number) {
    super(OpenFlag.ReadWrite);
    this.region = region;
    this.size = size;
  }

  override stat(): Metadata {
    return { ...syntheticMetadata("file", 0o600), size: this.size, blocks: this.region.pages.length / 512 };
  }

  protected override close(): void {
    this.region.release();
  }
}
