import { YAML_OUTLINE } from './yaml-outline';

const oneOf = (names: string, prefix = ''): string =>
  `[${names.replace(/\w+/g, (name) => `(${prefix}${name})`)}]`;
const commaSeparated = (item: string): string => `(${item} ("," ${item})*)?`;

/** A token that makes no node. */
const hidden = '(MISSING)';

const jsonValue = oneOf('object array number string true false null', '_value/');

const tomlKey = oneOf('bare_key quoted_key');
const tomlPath = oneOf('bare_key quoted_key dotted_key');
const tomlValue = oneOf(
  'string integer float boolean offset_date_time local_date_time local_date local_time array inline_table',
);

/**
 * The children that each node of valid JSON, TOML and YAML has, written as patterns. From its parse table,
 * tree-sitter knows which queries are impossible and which matches are certain, and that changes its results.
 * These give the other backends the same knowledge, so that a query means the same on all of them.
 */
export const OUTLINES = {
  json: {
    lenientLists: ['object', 'array'],
    patterns: `
    (comment)
    (document ${jsonValue}*)
    (object "{" ${commaSeparated('(pair)')} "}")
    (pair key: (string) ":" value: ${jsonValue})
    (array "[" ${commaSeparated(jsonValue)} "]")
    (string "\\"" [(string_content) (escape_sequence)]* "\\"")`,
  },
  toml: {
    lenientLists: ['inline_table'],
    intricate: { array: /^([[_] )?(N|[_N] _|([_N] )?,)$/ },
    patterns: String.raw`
    (comment)
    (document [(pair) ${hidden}]* [(table) (table_array_element)]*)
    (table "[" ${tomlPath} "]" ${hidden} (pair)*)
    (table_array_element "[[" ${tomlPath} "]]" ${hidden} (pair)*)
    (pair ${tomlPath} "=" ${tomlValue} ${hidden}?)
    (dotted_key ${tomlPath} "." ${tomlKey})
    (quoted_key [("\"" (escape_sequence)* "\"") ("'" "'")])
    (string [
      ("\"" (escape_sequence)* "\"")
      ("\"\"\"" (escape_sequence)* ${hidden})
      ("'" "'")
      ("'''" ${hidden})])
    (array "[" (${tomlValue} ("," ${tomlValue})* ","?)? "]")
    (inline_table "{" ${commaSeparated('(pair)')} "}")`,
  },
  yaml: YAML_OUTLINE,
};
