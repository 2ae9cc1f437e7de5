import { LiveList } from "../collections/live-list.ts";

/** https://drafts.csswg.org/geometry-1/#DOMRect */
export class DOMRectReadOnly {
  constructor(
    public x = 0,
    public y = 0,
    public width = 0,
    public height = 0,
  ) {}

  static fromRect({ x, y, width, height }: Partial<DOMRectReadOnly> = {}): DOMRectReadOnly {
    return new this(x, y, width, height);
  }

  get top(): number {
    return Math.min(this.y, this.y + this.height);
  }

  get right(): number {
    return Math.max(this.x, this.x + this.width);
  }

  get bottom(): number {
    return Math.max(this.y, this.y + this.height);
  }

  get left(): number {
    return Math.min(this.x, this.x + this.width);
  }

  toJSON(): object {
    const { x, y, width, height, top, right, bottom, left } = this;
    return { x, y, width, height, top, right, bottom, left };
  }
}

export class DOMRect extends DOMRectReadOnly {}

/** https://drafts.csswg.org/geometry-1/#DOMRectList */
export class DOMRectList extends LiveList<DOMRect> {
  private readonly rects: readonly DOMRect[];

  /** @internal */
  constructor(rects: readonly Partial<DOMRectReadOnly>[]) {
    super();
    this.rects = rects.map(rect => DOMRect.fromRect(rect));
  }

  get length(): number {
    return this.rects.length;
  }

  item(index: number): DOMRect | null {
    return this.rects[index] ?? null;
  }
}
