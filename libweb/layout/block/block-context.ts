import type { FormattingContext } from "../formatting-contexts.ts";

export const blockContext: FormattingContext = {
  layout: frame => frame.finish({ contentBlockSize: 0 }),
  intrinsicInlineSizes: () => ({ min: 0, max: 0 }),
};
