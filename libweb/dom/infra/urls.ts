/** https://url.spec.whatwg.org/#concept-url-parser */
export function parseURL(input: string, base?: string): URL | null {
  try {
    return new URL(input, base);
  } catch {
    return null;
  }
}

export function withoutFragment(url: string): string {
  return url.split("#", 1)[0];
}

/** https://url.spec.whatwg.org/#percent-decode */
export function percentDecode(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const digits = bytes[index] === 0x25 ? String.fromCharCode(bytes[index + 1], bytes[index + 2]) : "";
    const isEscape = digits !== "" && /^[\da-f]{2}$/i.test(digits);
    bytes[length++] = isEscape ? Number.parseInt(digits, 16) : bytes[index];
    if (isEscape) index += 2;
  }
  return bytes.subarray(0, length);
}

export function percentDecodeText(text: string): string {
  return new TextDecoder().decode(percentDecode(text));
}
