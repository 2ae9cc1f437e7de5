/** The rules that only group others: under a condition, or in a layer. */
import { type ContainerCondition, serializeContainerQuery } from "../../media/container-query.ts";
import type { MediaQuery } from "../../media/media-query.ts";
import { serializeIdentifier } from "../../syntax/serialize.ts";
import { CSSGroupingRule } from "../css-grouping-rule.ts";
import { type RuleSource, RuleType } from "../css-rule.ts";
import { MediaList } from "../media-list.ts";

/** https://drafts.csswg.org/css-conditional-3/#the-cssconditionrule-interface */
export abstract class CSSConditionRule extends CSSGroupingRule {
  get conditionText(): string {
    return this.serializeCondition();
  }

  protected abstract serializeCondition(): string;
}

/** https://drafts.csswg.org/css-conditional-3/#the-cssmediarule-interface */
export class CSSMediaRule extends CSSConditionRule {
  private readonly mediaList: MediaList;

  /** @internal */
  constructor(source: RuleSource, queries: readonly MediaQuery[]) {
    super(source);
    this.mediaList = new MediaList(queries, this);
  }

  override get type(): number {
    return RuleType.Media;
  }

  get media(): MediaList {
    return this.mediaList;
  }

  set media(text: string) {
    this.mediaList.mediaText = text;
  }

  protected serializeCondition(): string {
    return this.mediaList.mediaText;
  }

  /** @internal */
  get header(): string {
    return `@media ${this.conditionText}`;
  }
}

/** https://drafts.csswg.org/css-conditional-3/#the-csssupportsrule-interface */
export class CSSSupportsRule extends CSSConditionRule {
  readonly matches: boolean;
  private readonly text: string;

  /** @internal */
  constructor(source: RuleSource, text: string, matches: boolean) {
    super(source);
    this.text = text;
    this.matches = matches;
  }

  override get type(): number {
    return RuleType.Supports;
  }

  protected serializeCondition(): string {
    return this.text;
  }

  /** @internal */
  get header(): string {
    return `@supports ${this.text}`;
  }
}

export interface CSSContainerCondition {
  readonly name: string;
  readonly query: string;
}

/** https://drafts.csswg.org/css-conditional-5/#the-csscontainerrule-interface */
export class CSSContainerRule extends CSSConditionRule {
  /** @internal The rule applies if any of them holds. */
  readonly containerConditions: readonly ContainerCondition[];

  /** @internal */
  constructor(source: RuleSource, conditions: readonly ContainerCondition[]) {
    super(source);
    this.containerConditions = conditions;
  }

  get conditions(): readonly CSSContainerCondition[] {
    return this.containerConditions.map(({ name, query }) => ({
      name: serializeIdentifier(name),
      query: query ? serializeContainerQuery(query) : "",
    }));
  }

  get containerName(): string {
    return this.containerConditions.length === 1 ? this.conditions[0].name : "";
  }

  get containerQuery(): string {
    return this.containerConditions.length === 1 ? this.conditions[0].query : "";
  }

  protected serializeCondition(): string {
    return this.conditions.map(({ name, query }) => (name && query ? `${name} ${query}` : name + query)).join(", ");
  }

  /** @internal */
  get header(): string {
    return `@container ${this.conditionText}`;
  }
}

/** The parts of a layer's name, outermost first. An anonymous layer has none. */
export type LayerPath = readonly string[];

export function serializeLayerPath(path: LayerPath): string {
  return path.map(serializeIdentifier).join(".");
}

/** https://drafts.csswg.org/css-cascade-5/#the-csslayerblockrule-interface */
export class CSSLayerBlockRule extends CSSGroupingRule {
  /** @internal */
  readonly path: LayerPath;

  /** @internal */
  constructor(source: RuleSource, path: LayerPath) {
    super(source);
    this.path = path;
  }

  get name(): string {
    return serializeLayerPath(this.path);
  }

  /** @internal */
  get header(): string {
    return this.path.length > 0 ? `@layer ${this.name}` : "@layer";
  }
}

/** https://drafts.csswg.org/css-transitions-2/#the-cssstartingstylerule-interface */
export class CSSStartingStyleRule extends CSSGroupingRule {
  /** @internal */
  get header(): string {
    return "@starting-style";
  }
}
