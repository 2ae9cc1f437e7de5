/** The keys that only edit. keyboard.ts says how keys are named. */
import type { Editor } from "./editor.ts";

type Edit = (editor: Editor) => void;

const BINDINGS: readonly (readonly [keys: string, edit: Edit])[] = [
  ["left ctrl-b", editor => editor.moveTo(editor.previousCharacter)],
  ["right ctrl-f", editor => editor.moveTo(editor.nextCharacter)],
  ["ctrl-left alt-left alt-b", editor => editor.moveTo(editor.previousWord())],
  ["ctrl-right alt-right alt-f", editor => editor.moveTo(editor.nextWord)],
  ["home ctrl-a", editor => editor.moveTo(editor.lineStart)],
  ["end ctrl-e", editor => editor.moveTo(editor.lineEnd)],
  ["backspace", editor => editor.backspace()],
  ["delete ctrl-d", editor => editor.replaceTo(editor.nextCharacter)],
  ["ctrl-u", editor => editor.killTo(editor.lineStart)],
  ["ctrl-k", editor => editor.killTo(Math.max(editor.lineEnd, editor.nextCharacter))],
  ["ctrl-w", editor => editor.killTo(editor.previousWord(/\S/))],
  ["alt-backspace", editor => editor.killTo(editor.previousWord())],
  ["alt-d ctrl-delete", editor => editor.killTo(editor.nextWord)],
  ["ctrl-y", editor => editor.yank()],
  ["ctrl-t", editor => editor.transpose()],
  ["ctrl-_", editor => editor.undo()],
  ["alt-enter", editor => editor.breakLine()],
];

export const EDITS: ReadonlyMap<string, Edit> = new Map(
  BINDINGS.flatMap(([keys, edit]) => keys.split(" ").map(key => [key, edit] as const)),
);
