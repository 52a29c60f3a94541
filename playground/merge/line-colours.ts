import { type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';

const ADDED = Decoration.line({ class: 'line-added' });
const MARKER = Decoration.line({ class: 'line-marker' });

export const setBase = StateEffect.define<string>();

/** Tints conflict markers, and the lines that the base does not have. */
export const lineColours: Extension = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const base = effects.find((effect) => effect.is(setBase));
    return base ? colour(newDoc, new Set(base.value.split('\n'))) : marks.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

function colour(text: Text, baseLines: ReadonlySet<string>): DecorationSet {
  const lines = Array.from({ length: text.lines }, (_, at) => text.line(at + 1));
  return Decoration.set(
    lines
      .filter((line) => !baseLines.has(line.text))
      .map((line) => (/^([<|=>])\1{6}( |$)/.test(line.text) ? MARKER : ADDED).range(line.from)),
  );
}
