const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Copying a list this short costs little, even once for each of its items. */
const LONGEST_COPIED = 512;
/** A longer list that is asked for more often than this is being indexed, as in `node.children[i]` in a loop. */
const MOST_COPIES = 16;

/** A list of which each reader gets an array of its own, to change as it likes. */
export class LentList<Item> {
  readonly #items: readonly Item[];
  #copies = 0;

  constructor(items: readonly Item[]) {
    this.#items = items;
  }

  lend(): Item[] {
    const items = this.#items;
    return items.length <= LONGEST_COPIED || ++this.#copies <= MOST_COPIES
      ? items.slice()
      : copyOnDemand(items);
  }
}

/** An array that reads from `items`, and copies them only when anything else is done to it. */
function copyOnDemand<Item>(items: readonly Item[]): Item[] {
  const pending: Pending<Item> = [];
  pending[INSPECT] = () => items;
  return new Proxy(pending, TRAPS) as Item[];
}

/** Until the copy is made, the array is empty, and has the function that shows `console.log` its items. */
type Pending<Item = unknown> = Item[] & { [INSPECT]?: () => readonly Item[] };

function filled(array: Pending): Pending {
  const items = array[INSPECT]?.();
  if (!items) return array;
  delete array[INSPECT];
  for (const item of items) array.push(item);
  return array;
}

/** These neither change the array nor hand it out, so they need not go through the proxy, which is slow. */
const SEARCHES: readonly PropertyKey[] = ['indexOf', 'lastIndexOf', 'includes', 'slice'];

const TRAPS: ProxyHandler<Pending> = {
  get(array, key) {
    const items = array[INSPECT]?.() ?? array;
    const member = Reflect.get(items, key);
    return SEARCHES.includes(key) ? member.bind(items) : member;
  },
  has: (array, key) => key in (array[INSPECT]?.() ?? array),
  set: (array, key, value) => Reflect.set(filled(array), key, value),
  defineProperty: (array, key, property) => Reflect.defineProperty(filled(array), key, property),
  deleteProperty: (array, key) => Reflect.deleteProperty(filled(array), key),
  getOwnPropertyDescriptor: (array, key) => Reflect.getOwnPropertyDescriptor(filled(array), key),
  ownKeys: (array) => Reflect.ownKeys(filled(array)),
  preventExtensions: (array) => Reflect.preventExtensions(filled(array)),
};
