import type { Document } from '../formats/document';
import type { Value } from '../formats/value';

/** What `treeswap/toml` and `treeswap/json` call a `Document`. */
export type TomlOrJsonDocument<Root extends Value = Value> = Document<Root, 'toml' | 'json'>;
