/** https://webidl.spec.whatwg.org/#idl-DOMException-error-names */
const LEGACY_CODES = {
  IndexSizeError: 1,
  HierarchyRequestError: 3,
  WrongDocumentError: 4,
  InvalidCharacterError: 5,
  NoModificationAllowedError: 7,
  NotFoundError: 8,
  NotSupportedError: 9,
  InUseAttributeError: 10,
  InvalidStateError: 11,
  SyntaxError: 12,
  InvalidModificationError: 13,
  NamespaceError: 14,
  InvalidAccessError: 15,
  TypeMismatchError: 17,
  SecurityError: 18,
  NetworkError: 19,
  AbortError: 20,
  URLMismatchError: 21,
  QuotaExceededError: 22,
  TimeoutError: 23,
  InvalidNodeTypeError: 24,
  DataCloneError: 25,
} as const;

/** https://webidl.spec.whatwg.org/#idl-DOMException */
export class DOMException extends Error {
  override readonly name: string;

  constructor(message = "", name: keyof typeof LEGACY_CODES | (string & {}) = "Error") {
    super(message);
    this.name = name;
  }

  get code(): number {
    return Object.hasOwn(LEGACY_CODES, this.name) ? LEGACY_CODES[this.name as keyof typeof LEGACY_CODES] : 0;
  }
}
