import { firstIndexWhere } from '../../../tree/search';
import type { WrittenEntry } from '../../outline/written-entry';
import { Directives } from '../directives';
import type { Nodes } from '../nodes';
import { coreSchema, type YamlVersion } from '../schema';
import type { YamlStructure } from '../structure';
import { Style } from './style';
import { asModel, type BlockCheck, type Models, Writer } from './writer';

/** The text that is being edited, with what all kinds of edit ask about it. */
export class Site {
  readonly structure: YamlStructure;
  readonly nodes: Nodes;
  readonly text: string;
  readonly #style: Style;
  readonly #version: YamlVersion | undefined;

  constructor(structure: YamlStructure, version: YamlVersion | undefined) {
    this.structure = structure;
    this.nodes = structure.nodes;
    this.text = structure.nodes.text;
    this.#style = new Style(structure.nodes);
    this.#version = version;
  }

  writerNear(entry: WrittenEntry): Writer {
    const near = entry.valueId ?? entry.id;
    return new Writer(this.nodes, this.#style, near, this.directivesAt(near)?.schema ?? coreSchema);
  }

  directivesAt(node: number): Directives | undefined {
    const { documents } = this.structure;
    const document = documents[firstIndexWhere(documents.length, (at) => documents[at] > node) - 1];
    return document === undefined ? undefined : new Directives(this.nodes, document, this.#version);
  }

  /** What a new member takes from the one beside it. */
  modelsOf(neighbour: WrittenEntry | undefined, isInFlow: boolean): Models {
    const { nodes } = this;
    return {
      key: asModel(nodes, nodes.content(neighbour?.keyId), isInFlow),
      value: asModel(nodes, neighbour?.valueId, isInFlow),
    };
  }

  /** Whether the last line has no line break. */
  get endsOpen(): boolean {
    return this.nodes.lineStart(this.text.length) < this.text.length;
  }

  /** A block scalar that ends before the line at `index` must not take in the blank lines or comments there. */
  fitsBefore(index: number): BlockCheck {
    const { nodes, text } = this;
    return (header, indent) => {
      // Readers disagree on whether the end of the text counts as a line break.
      if (index === text.length) return !this.endsOpen || header.endsWith('-');
      for (let line = index; line < text.length; line = nodes.nextLine(line)) {
        let first = line;
        while (text[first] === ' ') first++;
        if (first < nodes.lineEnd(line)) return text[first] !== '\t' && first - line < indent;
        if (header.endsWith('+') || first - line > indent) return false;
      }
      return true;
    };
  }
}
