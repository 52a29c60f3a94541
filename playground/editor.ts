import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { byId, MAX_LIST_ITEMS, type Span, showList } from './dom';
import type { Problem } from './problems';

export interface EditorOptions {
  readonly label: string;
  readonly extensions: Extension;
  readonly onChange?: () => void;
  readonly onSelect?: (span: Span) => void;
}

const setMarks = StateEffect.define<{ className: string; marks: DecorationSet }>();

function markLayer(className: string): Extension {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((effect) => effect.is(setMarks) && effect.value.className === className)?.value.marks ??
      marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}

/** A CodeMirror editor in the element `id`, with its problems listed in the element `id-problems`. */
export class Editor {
  readonly #id: string;
  readonly #extensions: Extension;
  readonly #view: EditorView;

  constructor(id: string, { label, extensions, onChange, onSelect }: EditorOptions) {
    this.#id = id;
    this.#extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      extensions,
      markLayer('captured'),
      markLayer('selected-node'),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) onChange?.();
        else if (selectionSet) onSelect?.(this.selection);
      }),
    ];
    this.#view = new EditorView({ parent: byId(id) });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  get selection(): Span {
    const { from, to } = this.#view.state.selection.main;
    return { startIndex: from, endIndex: to };
  }

  get hasFocus(): boolean {
    return this.#view.hasFocus;
  }

  /** `line` counts from 1. */
  spanOfLine(line: number): Span {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return { startIndex: from, endIndex: to };
  }

  /** Starts afresh, with no undo history and no marks. */
  open(text: string): void {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
  }

  apply(effect: StateEffect<unknown>): void {
    this.#view.dispatch({ effects: effect });
  }

  mark(className: 'captured' | 'selected-node', spans: readonly Span[]): void {
    const mark = Decoration.mark({ class: className });
    const ranges = spans
      .map((span) => this.#within(span))
      .filter(({ from, to }) => from < to)
      .map(({ from, to }) => mark.range(from, to));
    this.apply(setMarks.of({ className, marks: Decoration.set(ranges, true) }));
  }

  reveal(span: Span): void {
    this.apply(EditorView.scrollIntoView(this.#within(span).from, { yMargin: 44 }));
  }

  showProblems(problems: readonly Problem[]): void {
    const { state } = this.#view;
    const placed = problems.map(({ message, severity, ...span }) => ({
      message,
      severity,
      ...this.#within(span),
    }));
    this.#view.dispatch(setDiagnostics(state, placed));
    const items = placed.slice(0, MAX_LIST_ITEMS).map(({ from, to, message }) => {
      const line = state.doc.lineAt(from);
      const onPick = (): void => this.#select({ startIndex: from, endIndex: to });
      return { label: `${line.number}:${from - line.from + 1}`, text: message, onPick };
    });
    showList(`${this.#id}-problems`, items);
  }

  #select(span: Span): void {
    const { from, to } = this.#within(span);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  /** A span may come from a parse of the text as it was a keystroke ago. */
  #within({ startIndex, endIndex }: Span): { from: number; to: number } {
    const { length } = this.#view.state.doc;
    return { from: Math.min(startIndex, length), to: Math.min(endIndex, length) };
  }
}
