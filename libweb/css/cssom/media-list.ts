import { LiveList } from "../../dom/collections/live-list.ts";
import { DOMException } from "../../dom/dom-exception.ts";
import {
  type MediaQuery,
  parseMediaQueryList,
  serializeMediaQuery,
  serializeMediaQueryList,
} from "../media/media-query.ts";

/** https://drafts.csswg.org/cssom/#the-medialist-interface */
export class MediaList extends LiveList<string> {
  /** @internal */
  queries: readonly MediaQuery[];
  private readonly owner: { changed(): void };

  /** @internal */
  constructor(queries: readonly MediaQuery[], owner: { changed(): void }) {
    super();
    this.queries = queries;
    this.owner = owner;
  }

  get mediaText(): string {
    return serializeMediaQueryList(this.queries);
  }

  set mediaText(text: string) {
    this.update(parseMediaQueryList(text ?? ""));
  }

  get length(): number {
    return this.queries.length;
  }

  item(index: number): string | null {
    const query = this.queries[index];
    return query ? serializeMediaQuery(query) : null;
  }

  appendMedium(medium: string): void {
    const parsed = parseMediaQueryList(medium);
    if (parsed.length === 1 && this.without(parsed[0]).length === this.length)
      this.update([...this.queries, parsed[0]]);
  }

  deleteMedium(medium: string): void {
    const parsed = parseMediaQueryList(medium);
    if (parsed.length !== 1) return;
    const rest = this.without(parsed[0]);
    if (rest.length === this.length) throw new DOMException(`'${medium}' is not in the list`, "NotFoundError");
    this.update(rest);
  }

  override toString(): string {
    return this.mediaText;
  }

  private without(unwanted: MediaQuery): MediaQuery[] {
    const text = serializeMediaQuery(unwanted);
    return this.queries.filter(query => serializeMediaQuery(query) !== text);
  }

  private update(queries: readonly MediaQuery[]): void {
    this.queries = queries;
    this.owner.changed();
  }
}
