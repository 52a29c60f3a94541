import { ERROR_TYPE_ID, type NodeTypes } from './node-types';

export interface LanguageMetadata {
  readonly major_version: number;
  readonly minor_version: number;
  readonly patch_version: number;
}

/** What a backend says about a grammar it has loaded. */
export interface GrammarDescription {
  readonly name: string | null;
  readonly nodeTypes: NodeTypes;
  readonly abiVersion?: number;
  readonly metadata?: LanguageMetadata | null;
  /** By default, every type that has `subtypes`. */
  readonly supertypes?: readonly number[];
}

/** The side of a language that trees and queries need: its name, node types and fields. */
export class LanguageInfo {
  declare readonly name: string | null;
  /** The name of the backend that runs this language. */
  declare readonly backend: string;
  /** The tree-sitter ABI version, or 0 for a grammar that tree-sitter did not generate. */
  declare readonly abiVersion: number;
  declare readonly metadata: LanguageMetadata | null;
  declare readonly supertypes: number[];
  declare readonly nodeTypes: NodeTypes;

  constructor(backend: string, grammar: GrammarDescription) {
    this.name = grammar.name;
    this.backend = backend;
    this.abiVersion = grammar.abiVersion ?? 0;
    this.metadata = grammar.metadata ?? null;
    this.nodeTypes = grammar.nodeTypes;
    this.supertypes = [
      ...(grammar.supertypes ?? grammar.nodeTypes.types.flatMap((type, id) => (type.subtypes ? [id] : []))),
    ];
  }

  /** Type names by id, with holes for hidden rules. */
  get types(): string[] {
    const names = new Array<string>(this.nodeTypeCount);
    this.nodeTypes.types.forEach((type, id) => {
      if (type.visible) names[id] = type.name;
    });
    return names;
  }

  get fields(): (string | null)[] {
    return [...this.nodeTypes.fields];
  }

  get fieldCount(): number {
    return this.nodeTypes.fields.length - 1;
  }

  get nodeTypeCount(): number {
    return this.nodeTypes.types.length;
  }

  subtypes(supertype: number): number[] {
    return [...(this.nodeTypes.types[supertype]?.subtypes ?? [])];
  }

  fieldIdForName(fieldName: string): number | null {
    const id = this.nodeTypes.fields.indexOf(fieldName);
    return id > 0 ? id : null;
  }

  fieldNameForId(fieldId: number): string | null {
    return this.nodeTypes.fields[fieldId] ?? null;
  }

  idForNodeType(type: string, named: boolean): number | null {
    return this.nodeTypes.findType(type, named) ?? null;
  }

  nodeTypeForId(typeId: number): string | null {
    return typeId === ERROR_TYPE_ID ? 'ERROR' : (this.nodeTypes.types[typeId]?.name ?? null);
  }

  nodeTypeIsNamed(typeId: number): boolean {
    const type = this.nodeTypes.types[typeId];
    return type ? type.named && type.visible : typeId === ERROR_TYPE_ID;
  }

  nodeTypeIsVisible(typeId: number): boolean {
    return this.nodeTypes.types[typeId]?.visible ?? typeId === ERROR_TYPE_ID;
  }
}
