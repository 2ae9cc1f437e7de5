/** https://html.spec.whatwg.org/#the-select-element */
import { isOptionDisabled } from "../../../css/selectors/form-state.ts";
import { HTMLCollection } from "../../collections/html-collection.ts";
import { versions } from "../../collections/live-list.ts";
import * as reflected from "../../generated/reflected.ts";
import { stripAndCollapseWhitespace } from "../../infra/strings.ts";
import type { Element } from "../../nodes/element.ts";
import { closestHTMLAncestor, descendantElements } from "../../nodes/tree.ts";
import { HTMLElement } from "../html-element.ts";
import { reflecting } from "../reflection.ts";
import { ListedElement, type Violations } from "./form-control.ts";
import type { HTMLFormElement } from "./form-element.ts";

export class HTMLOptGroupElement extends reflecting(HTMLElement, reflected.HTMLOptGroupElement) {}

export class HTMLOptionElement extends reflecting(HTMLElement, reflected.HTMLOptionElement) {
  /** @internal */ selectedness = false;
  /** @internal */ isDirty = false;

  get selected(): boolean {
    this.select?.settleSelection();
    return this.selectedness;
  }
  set selected(value: boolean) {
    this.isDirty = true;
    this.setSelectedness(!!value);
  }

  get text(): string {
    return stripAndCollapseWhitespace(this.textContent);
  }
  set text(text: string) {
    this.textContent = text;
  }

  get value(): string {
    return this.attributeValue("value") ?? this.text;
  }
  set value(text: string) {
    this.setAttributeValue("value", text);
  }

  get label(): string {
    return this.attributeValue("label") ?? this.text;
  }
  set label(text: string) {
    this.setAttributeValue("label", text);
  }

  get index(): number {
    return this.select?.options.elements().indexOf(this) ?? 0;
  }

  get form(): HTMLFormElement | null {
    return this.select?.form ?? null;
  }

  /** @internal */
  override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
    super.attributeChanged(name, oldValue, value);
    if (name === "selected" && !this.isDirty) this.setSelectedness(value !== null);
  }

  private get select(): HTMLSelectElement | null {
    return closestHTMLAncestor(this, "select") as HTMLSelectElement | null;
  }

  private setSelectedness(value: boolean): void {
    const { select } = this;
    if (value && select && !select.multiple) for (const option of select.options) option.selectedness = false;
    this.selectedness = value;
    select?.askForReset();
    this.stateChanged();
  }
}

export class HTMLOptionsCollection extends HTMLCollection<HTMLOptionElement> {
  get selectedIndex(): number {
    return this.elements().findIndex(option => option.selected);
  }
}

export class HTMLSelectElement extends reflecting(ListedElement, reflected.HTMLSelectElement) {
  readonly options: HTMLOptionsCollection = new HTMLOptionsCollection(
    () => descendantElements(this, element => element instanceof HTMLOptionElement) as HTMLOptionElement[],
    () => versions.structure,
  );
  readonly selectedOptions: HTMLCollection<HTMLOptionElement> = new HTMLCollection(
    () => this.options.elements().filter(option => option.selected),
    () => versions.structure + versions.attributes + this.selectionChanges,
  );
  private selectionChanges = 0;
  /** The options as they were when the selection was last made valid. */
  private settledOptions: readonly HTMLOptionElement[] | null = null;

  get type(): string {
    return this.multiple ? "select-multiple" : "select-one";
  }

  get length(): number {
    return this.options.length;
  }

  get selectedIndex(): number {
    return this.options.selectedIndex;
  }
  set selectedIndex(index: number) {
    this.selectOnly(this.item(index));
  }

  get value(): string {
    return this.item(this.selectedIndex)?.value ?? "";
  }
  set value(value: string) {
    this.selectOnly(this.options.elements().find(option => option.value === String(value)) ?? null);
  }

  item(index: number): HTMLOptionElement | null {
    return this.options.item(index);
  }

  namedItem(name: string): HTMLOptionElement | null {
    return this.options.namedItem(name);
  }

  add(element: Element, before: Element | number | null = null): void {
    const next = typeof before === "number" ? this.item(before) : before;
    (next?.parentNode ?? this).insertBefore(element, next);
  }

  override remove(index?: number): void {
    if (index === undefined) super.remove();
    else this.item(index)?.remove();
  }

  /** @internal */
  override get takesInput(): boolean {
    return true;
  }

  /** @internal */
  override violations(): Violations {
    const isPlaceholder = this.isDropDown && this.selectedIndex === 0 && this.value === "";
    return { valueMissing: this.required && (this.selectedIndex < 0 || isPlaceholder) };
  }

  /** @internal */
  override resetControl(): void {
    for (const option of this.options) Object.assign(option, { selectedness: option.defaultSelected, isDirty: false });
    this.askForReset();
  }

  /** @internal */
  askForReset(): void {
    this.settledOptions = null;
    this.selectionChanged();
  }

  /** @internal Put off until the selection is read. https://html.spec.whatwg.org/#selectedness-setting-algorithm */
  settleSelection(): void {
    const { settledOptions } = this;
    const options = this.options.elements();
    this.settledOptions = options;
    if (options === settledOptions || this.multiple) return;
    if (options.length === settledOptions?.length && options.every((option, i) => option === settledOptions[i])) return;
    const fallback = this.isDropDown ? options.find(option => !isOptionDisabled(option)) : undefined;
    const chosen = options.findLast(option => option.selectedness) ?? fallback;
    for (const option of options) option.selectedness = option === chosen;
  }

  private get isDropDown(): boolean {
    return !this.multiple && this.size <= 1;
  }

  private selectOnly(chosen: HTMLOptionElement | null): void {
    this.settledOptions = this.options.elements();
    for (const option of this.settledOptions) option.selectedness = option === chosen;
    if (chosen) chosen.isDirty = true;
    this.selectionChanged();
  }

  private selectionChanged(): void {
    this.selectionChanges++;
    if (this.isConnected) this.nodeDocument.styleObserver?.stateChanged(null);
  }
}
