/** POSIX error codes, and what each says to a person. */
const DESCRIPTIONS = {
  EACCES: "permission denied",
  EAGAIN: "resource temporarily unavailable",
  EBADF: "bad file descriptor",
  EBUSY: "resource busy or locked",
  ECHILD: "no child processes",
  EEXIST: "file already exists",
  EFBIG: "file too large",
  EINTR: "interrupted system call",
  EINVAL: "invalid argument",
  EIO: "i/o error",
  EISDIR: "illegal operation on a directory",
  ELOOP: "too many symbolic links encountered",
  EMFILE: "too many open files",
  EMLINK: "too many links",
  ENAMETOOLONG: "name too long",
  ENODEV: "no such device",
  ENOENT: "no such file or directory",
  ENOEXEC: "not an executable format",
  ENOMEM: "not enough memory",
  ENOSPC: "no space left on device",
  ENOSYS: "function not implemented",
  ENOTDIR: "not a directory",
  ENOTEMPTY: "directory not empty",
  ENOTTY: "not a terminal",
  ENXIO: "no such device or address",
  EPERM: "operation not permitted",
  EPIPE: "broken pipe",
  EROFS: "read-only file system",
  ESPIPE: "invalid seek",
  ESRCH: "no such process",
  EXDEV: "cross-device link not permitted",
} as const;

export type ErrorCode = keyof typeof DESCRIPTIONS;

/** What `unveil` would have had to allow for a call to succeed. */
export interface VeilRefusal {
  readonly path: string;
  readonly permissions: string;
}

export function isErrorCode(code: unknown): code is ErrorCode {
  return typeof code === "string" && Object.hasOwn(DESCRIPTIONS, code);
}

/** A failed system call. The message gives the cause only: the caller knows which file it asked for. */
export class SystemError extends Error {
  readonly code: ErrorCode;
  readonly refusal: VeilRefusal | undefined;

  constructor(code: ErrorCode, message: string = DESCRIPTIONS[code], refusal?: VeilRefusal) {
    super(message);
    this.name = "SystemError";
    this.code = code;
    this.refusal = refusal;
  }
}

export function fail(code: ErrorCode, message?: string): never {
  throw new SystemError(code, message);
}

/** Puts `subject` ahead of the message of a failure. */
export function concerning<Result>(subject: string, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    throw error instanceof SystemError
      ? new SystemError(error.code, `${subject}: ${error.message}`, error.refusal)
      : error;
  }
}

/** Runs a call into the host's `node:fs`. Its error keeps the code and loses the message, which holds a host path. */
export function onHost<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    if (error instanceof SystemError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    fail(isErrorCode(code) ? code : "EIO");
  }
}
