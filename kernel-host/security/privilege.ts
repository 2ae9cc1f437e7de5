import { fail } from "../abi/errno.ts";
import type { Process } from "../process/process.ts";

/**
 * Mounts are shared by all, and the raw bytes of a disk hold every file on it, whatever the veil or the permissions say.
 * So a process that is confined in any way may touch neither. Fails with EPERM.
 */
export function requireUnconfined({ credentials, jail, veil }: Process): void {
  if (credentials.uid !== 0 || jail !== 0 || !veil.hidesNothing) fail("EPERM");
}
