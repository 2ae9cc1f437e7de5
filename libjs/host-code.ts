let isAllowed: boolean | undefined;

/** Whether the host allows `new Function`. A Content-Security-Policy or an edge runtime may not. It asks only once. */
export function canGenerateCode(): boolean {
  if (isAllowed === undefined) {
    try {
      isAllowed = new Function("return true")() === true;
    } catch {
      isAllowed = false;
    }
  }
  return isAllowed;
}
