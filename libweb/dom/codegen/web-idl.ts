/** Reads the specs' Web IDL from @webref/idl, with partial definitions and mixins folded into their interfaces. */
import { readdirSync, readFileSync } from "node:fs";
import { type ExtendedAttribute, type IDLRootType, type InterfaceType, parse } from "webidl2";

/** The specs whose interfaces libweb implements, in part or in full. */
const SPECS =
  /^(webidl|dom|html|SVG|mathml-core|svg-paths|wai-aria|uievents|pointerevents|touch-events|orientation-event|gamepad|input-events|selection-api|hr-time|xhr|FileAPI|url|console|compat|geometry|resize-observer|intersection-observer|web-animations|mediaqueries-5|cssom.*|css-(?!parser-api|layout-api|animation-worklet|nav|regions).*)$/;

/** What every browser has, and the standards leave out. */
const BROWSER_IDL = `
  [Exposed=Window] interface HTMLDocument : Document {};
  partial interface ShadowRoot {
    Element? elementFromPoint(double x, double y);
    sequence<Element> elementsFromPoint(double x, double y);
  };`;

/** Web Animations reads keyframes in prose, and has the rest of its timing in a later level. This says both in IDL. */
const ANIMATION_IDL = `
  typedef record<DOMString, (sequence<DOMString?> or DOMString)?> KeyframeRecord;
  typedef (sequence<KeyframeRecord> or KeyframeRecord) Keyframes;
  partial interface AnimationTimeline { readonly attribute double? currentTime; };
  partial interface Animation { attribute double? startTime; attribute double? currentTime; };
  partial dictionary EffectTiming { double delay; double endDelay; (unrestricted double or DOMString) duration; };
  partial dictionary KeyframeEffectOptions { DOMString iterationComposite = "replace"; };
  dictionary AnimationPlaybackEventInit : EventInit { double? currentTime = null; double? timelineTime = null; };
  [Exposed=Window] interface AnimationPlaybackEvent : Event {
    constructor(DOMString type, optional AnimationPlaybackEventInit eventInitDict = {});
    readonly attribute double? currentTime;
    readonly attribute double? timelineTime;
  };`;

export type Definitions = Map<string, IDLRootType>;

export function readDefinitions(): Definitions {
  const folder = new URL(".", import.meta.resolve("@webref/idl"));
  const all = readdirSync(folder)
    .filter(file => file.endsWith(".idl") && SPECS.test(file.slice(0, -".idl".length)))
    .flatMap(file =>
      parse(readFileSync(new URL(file, folder), "utf8").replace(/object\?(?=\s+keyframes)/g, "Keyframes?")),
    )
    .concat(parse(BROWSER_IDL + ANIMATION_IDL));

  const definitions: Definitions = new Map();
  const isPartial = (definition: IDLRootType): boolean => "partial" in definition && definition.partial;
  const addMembers = (name: string, source: IDLRootType | undefined): void => {
    (definitions.get(name) as InterfaceType | undefined)?.members.push(...((source as InterfaceType)?.members ?? []));
  };
  for (const entry of all) if (entry.type !== "includes" && !isPartial(entry)) definitions.set(entry.name, entry);
  for (const entry of all) if (entry.type !== "includes" && isPartial(entry)) addMembers(entry.name, entry);
  for (const entry of all) if (entry.type === "includes") addMembers(entry.target, definitions.get(entry.includes));
  return definitions;
}

/** The values of an extended attribute: none for `[Name]`, and undefined if it is absent. */
export function extendedAttribute(owner: { extAttrs: ExtendedAttribute[] }, name: string): string[] | undefined {
  const attribute = owner.extAttrs.find(candidate => candidate.name === name);
  if (!attribute) return undefined;
  const value = attribute.rhs?.value ?? [];
  return (typeof value === "string" ? [value] : value.map(item => item.value)).map(text => text.replaceAll('"', ""));
}
