import { type DecodedText, encodingForLabel } from "../syntax/decode.ts";
import { Problem } from "../syntax/problem.ts";

export interface EncodingProblem {
  readonly problem: Problem;
  /** Whether all of the text is garbled, so that no other diagnostic would make sense. */
  readonly isFatal: boolean;
}

function isMalformed(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return false;
  } catch {
    return true;
  }
}

/** Why a browser would read other characters from these bytes than their author wrote. */
export function findEncodingProblem(bytes: Uint8Array, { text, encoding }: DecodedText): EncodingProblem | undefined {
  if (encoding === "replacement") {
    return { problem: new Problem("encoding", "browsers refuse this encoding: save the file as UTF-8"), isFatal: true };
  }
  if (/^[^\0]{0,4}\0[^\0]?\0|^\0[^\0]?\0/.test(text)) {
    const message = "this looks like UTF-32, or UTF-16 without a byte order mark: save the file as UTF-8";
    return { problem: new Problem("encoding", message), isFatal: true };
  }
  const label = /^@charset "([^"\n]*)";/.exec(text);
  if (label && !encodingForLabel(label[1])) {
    const message = `unknown encoding "${label[1]}", so the file is read as ${encoding}`;
    return { problem: new Problem("encoding", message, { start: 0, end: label[0].length }), isFatal: false };
  }
  const start = text.indexOf("\uFFFD");
  if (start < 0 || !isMalformed(bytes, encoding)) return undefined;
  const message = `these bytes are not valid ${encoding}: save the file as UTF-8, or start it with @charset "NAME";`;
  return { problem: new Problem("encoding", message, { start, end: start + 1 }), isFatal: false };
}
