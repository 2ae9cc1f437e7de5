/**
 * Stands in for the package string-width inside dist/yargs.cjs. That package builds Unicode tables as it loads, which
 * takes longer than all the rest of yargs, and our help text has one column to a character.
 */
export default function stringWidth(text: string): number {
  return [...text].length;
}
