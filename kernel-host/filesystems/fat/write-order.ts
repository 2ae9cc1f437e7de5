/**
 * FAT has no journal, so the order of writes is all that keeps it whole: contents, then the allocation table, then the
 * directory entry that leads to both. Whatever takes something away goes in the opposite order, with a `writeBack`
 * between the steps. A cut can then lose clusters, which fsck finds, but leaves nothing pointing at a free one.
 */
import { DATA_RANK } from "../../storage/block-cache.ts";

export const TABLE_RANK = DATA_RANK + 1;
export const DIRECTORY_RANK = DATA_RANK + 2;
