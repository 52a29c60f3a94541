/*
 * Up to 0.21, members such as `hasError` were methods. No value is both callable and false, so these versions
 * need classes of their own.
 */
import { Node } from '../tree/node';
import { TreeCursor } from '../tree/tree-cursor';
import { LegacyParser, LegacyTree } from './parser';

export const NODE_METHODS = ['hasChanges', 'hasError', 'isError', 'isMissing', 'isNamed'] as const;
export const CURSOR_METHODS = ['currentNode', 'currentFieldId', 'currentFieldName'] as const;

class NodeWithMethods extends Node {
  override walk(): TreeCursor {
    return new CursorWithMethods(this);
  }
}

class CursorWithMethods extends TreeCursor {}

class TreeWithMethods extends LegacyTree {
  override get nodeClass(): typeof Node {
    return NodeWithMethods;
  }
}

export class ParserWithMethods extends LegacyParser {
  /** @internal */
  override get treeClass(): typeof LegacyTree {
    return TreeWithMethods;
  }
}

function turnIntoMethods({ prototype }: { prototype: object }, names: readonly string[]): void {
  for (const name of names) {
    const value = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(prototype), name)?.get;
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}

turnIntoMethods(NodeWithMethods, NODE_METHODS);
turnIntoMethods(CursorWithMethods, CURSOR_METHODS);
