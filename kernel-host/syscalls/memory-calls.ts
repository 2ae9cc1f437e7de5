/** Calls on mapped memory. A file is mapped through a descriptor, so `open` has applied the pledge and the veil. */
import { LARGEST_MAPPING_BYTES } from "../abi/memory.ts";
import { boolean, call, integer, integerIn, natural, options } from "./definition.ts";

const length = integerIn(1, LARGEST_MAPPING_BYTES);

export const MEMORY_CALLS = {
  mmap: call(
    "stdio",
    [length, options({ fd: integer, offset: natural, shared: boolean })],
    ({ addressSpace, descriptors }, byteLength, wanted) => {
      const { fd, offset = 0, shared = false } = wanted ?? {};
      return addressSpace.map(byteLength, fd === undefined ? undefined : descriptors.get(fd), offset, shared);
    },
  ),
  msync: call("stdio", [natural], ({ addressSpace }, id) => addressSpace.sync(id)),
  munmap: call("stdio", [natural], ({ addressSpace }, id) => addressSpace.unmap(id)),
  unpin: call("stdio", [natural], ({ addressSpace }, id) => addressSpace.unpin(id)),
  pin: call("stdio", [natural], ({ addressSpace }, id) => addressSpace.pin(id)),

  /** A descriptor for zeroed memory of a fixed size, which can only be mapped. */
  memfd: call("stdio", [length], ({ addressSpace, descriptors }, size) =>
    descriptors.add(() => addressSpace.createMemoryFile(size)),
  ),

  /** Purges the caller's unpinned mappings until it is charged at most this many bytes, and returns its charge. */
  shrinkMappings: call(undefined, [natural], ({ addressSpace }, wantedBytes) => addressSpace.shrinkTo(wantedBytes)),
};
