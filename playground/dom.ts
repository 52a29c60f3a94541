export interface Span {
  readonly startIndex: number;
  readonly endIndex: number;
}

export interface ListItem {
  readonly label: string;
  readonly text: string;
  readonly onPick: () => void;
}

/** A list shows this many items; the status beside it has the full count. */
export const MAX_LIST_ITEMS = 200;

/** The pause in typing after which the work is done again. */
const PAUSE_MS = 80;

export function afterPause(work: () => void): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(work, PAUSE_MS);
  };
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Strings become text nodes, so nothing that a user types is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function showStatus(id: string, content: Node | string, tone: 'good' | 'bad' | '' = ''): void {
  byId(id).replaceChildren(content);
  byId(id).dataset.tone = tone;
}

export function showList(id: string, items: readonly ListItem[]): void {
  const rows = items.map(({ label, text, onPick }) =>
    element('li', {}, element('button', { type: 'button', onclick: onPick }, element('b', {}, label), text)),
  );
  byId(id).replaceChildren(...rows);
}

/** Radio buttons. They are kept while their names stay the same, so that the keyboard keeps its place. */
export function showSwitch(id: string, names: readonly string[], chosen: string, notes: string[] = []): void {
  const group = byId(id);
  const shown = [...group.querySelectorAll('input')].map((input) => input.value);
  if (String(shown) !== String(names)) {
    const radio = (name: string): HTMLElement =>
      element(
        'label',
        {},
        element('input', { type: 'radio', name: id, value: name }),
        name,
        element('small', {}),
      );
    group.replaceChildren(...names.map(radio));
  }
  names.forEach((name, at) => {
    group.querySelectorAll('input')[at].checked = name === chosen;
    group.querySelectorAll('small')[at].textContent = notes[at] ?? '';
  });
}

export function onSwitch(id: string, onChoose: (name: string) => void): void {
  byId(id).addEventListener('change', (event) => onChoose((event.target as HTMLInputElement).value));
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** The start of a text, on one line. */
export function excerpt(text: string): string {
  const length = 48;
  return text.slice(0, length).replaceAll('\n', '↵') + (text.length > length ? '…' : '');
}
