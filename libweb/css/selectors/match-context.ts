import type { TreeDocument, TreeElement, TreeParent } from "../tree.ts";

/**
 * What matching needs beside the selector and the element. It remembers results, which keeps `:has()`, `:nth-child()`
 * and nested lists linear, so it is valid only until the tree or an element's state changes.
 */
export class MatchContext {
  readonly document: TreeDocument;
  readonly isHtml: boolean;
  readonly isQuirks: boolean;
  /** What `:scope` matches. Without one it matches the root element. */
  readonly scope: TreeParent | null;
  /** The shadow host, when the selectors come from its shadow tree. */
  readonly host: TreeElement | null;
  private memos: Map<unknown, Map<TreeElement, unknown>> | undefined = undefined;
  private scoped: Map<TreeParent, MatchContext> | undefined = undefined;

  constructor(document: TreeDocument, scope: TreeParent | null = null, host: TreeElement | null = null) {
    this.document = document;
    this.isHtml = document.contentType === "text/html";
    this.isQuirks = document.compatMode === "BackCompat";
    this.scope = scope;
    this.host = host;
  }

  /** The context for the rules of an `@scope` with this root. */
  withScope(scope: TreeParent): MatchContext {
    this.scoped ??= new Map();
    let context = this.scoped.get(scope);
    if (!context) {
      context = new MatchContext(this.document, scope, this.host);
      this.scoped.set(scope, context);
    }
    return context;
  }

  /** The context in which the host is an ordinary element, for the argument of `:host()`. */
  outside(): MatchContext {
    return new MatchContext(this.document, this.scope);
  }

  /** The answers so far to one question, by element. A question is always asked with the same type of answer. */
  memo<Answer>(question: unknown): Map<TreeElement, Answer> {
    this.memos ??= new Map();
    let answers = this.memos.get(question);
    if (!answers) {
      answers = new Map();
      this.memos.set(question, answers);
    }
    return answers as Map<TreeElement, Answer>;
  }

  /** What the nearest inclusive ancestor with an answer of its own says. Each element is asked at most once. */
  inherited<Answer>(
    element: TreeElement,
    ownAnswer: (element: TreeElement) => Answer | undefined,
    parentOf: (element: TreeElement) => TreeElement | null,
  ): Answer | undefined {
    const known = this.memo<Answer | undefined>(ownAnswer);
    const path: TreeElement[] = [];
    let answer: Answer | undefined;
    for (let current: TreeElement | null = element; current && answer === undefined; current = parentOf(current)) {
      if (known.has(current)) {
        answer = known.get(current);
        break;
      }
      path.push(current);
      answer = ownAnswer(current);
    }
    for (const visited of path) known.set(visited, answer);
    return answer;
  }
}
