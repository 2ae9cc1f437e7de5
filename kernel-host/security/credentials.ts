import { Access, type Metadata } from "../abi/files.ts";

/** Fixed when a process is spawned. No call changes them. */
export interface Credentials {
  readonly uid: number;
  readonly gid: number;
}

export const SUPERUSER: Credentials = Object.freeze({ uid: 0, gid: 0 });

/** Whether `credentials` are those of the user `uid`, or of the superuser. */
export function mayActAs(credentials: Credentials, uid: number): boolean {
  return credentials.uid === 0 || credentials.uid === uid;
}

/** `access` is a sum of `Access` bits. https://pubs.opengroup.org/onlinepubs/9799919799/basedefs/V1_chap04.html */
export function mayAccess(credentials: Credentials, { type, mode, uid, gid }: Metadata, access: number): boolean {
  if (credentials.uid === 0) return (access & Access.Execute) === 0 || type === "directory" || (mode & 0o111) !== 0;
  const shift = credentials.uid === uid ? 6 : credentials.gid === gid ? 3 : 0;
  return ((mode >> shift) & access) === access;
}
