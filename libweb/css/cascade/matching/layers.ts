import { type LayerPath, serializeLayerPath } from "../../cssom/rules/group-rules.ts";

/** https://drafts.csswg.org/css-cascade-5/#layering. The root of the tree stands for the rules that are in no layer. */
export class Layer {
  /** Larger wins among normal declarations. Set by `assignOrder`. */
  order = 0;
  private readonly sublayers = new Map<string | symbol, Layer>();

  constructor(
    private readonly parent?: Layer,
    private readonly ownName = "",
  ) {}

  /** As in `base.reset`. Empty for the root. */
  get name(): string {
    const parts: string[] = [];
    for (let layer: Layer = this; layer.parent; layer = layer.parent) {
      parts.push(layer.ownName ? serializeLayerPath([layer.ownName]) : "(anonymous)");
    }
    return parts.reverse().join(".");
  }

  /** An empty path declares a new anonymous layer. */
  declare(path: LayerPath): Layer {
    let layer: Layer = this;
    for (const name of path.length > 0 ? path : [Symbol()]) {
      const sublayer = layer.sublayers.get(name) ?? new Layer(layer, typeof name === "string" ? name : "");
      layer.sublayers.set(name, sublayer);
      layer = sublayer;
    }
    return layer;
  }

  /** A layer's own rules outrank its sublayers, and later sublayers outrank earlier ones. */
  assignOrder(): void {
    const pending: Layer[] = [this];
    for (let order = 0, layer = pending.pop(); layer; layer = pending.pop()) {
      layer.order = order--;
      for (const sublayer of layer.sublayers.values()) pending.push(sublayer);
    }
  }
}
