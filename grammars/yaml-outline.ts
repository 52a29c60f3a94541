const node = '[(flow_node) (block_node)]';
const properties = '[((anchor) (tag)?) ((tag) (anchor)?)]';
const content = '[(plain_scalar) (single_quote_scalar) (double_quote_scalar) (flow_sequence) (flow_mapping)]';
const entries = '([(flow_node) (flow_pair)] ("," [(flow_node) (flow_pair)])* ","?)?';
const directive = '[(yaml_directive) (tag_directive) (reserved_directive)]';

/** A token that makes no node, such as the end of a block. */
const hidden = '(MISSING)';

const ONE_CHILD = /^\S*$/;

/** The children that each node of valid YAML has; see `OUTLINES`. */
export const YAML_OUTLINE = {
  lenientLists: [],
  // tree-sitter's analysis gives up on several children of these, and never promises a closing quote.
  intricate: {
    single_quote_scalar: ONE_CHILD,
    double_quote_scalar: ONE_CHILD,
    flow_mapping: ONE_CHILD,
    flow_sequence: ONE_CHILD,
  },
  patterns: String.raw`
    (comment)
    (stream (document)* ${hidden})
    (document [(${directive}* "---" ${node}? "..."?) (${node} "..."?) "..."])
    (yaml_directive ${hidden} (yaml_version))
    (tag_directive ${hidden} (tag_handle) (tag_prefix))
    (reserved_directive (directive_name) (directive_parameter)*)
    (block_node ${properties}? [(block_mapping) (block_sequence) (block_scalar)])
    (block_mapping (block_mapping_pair)+ ${hidden})
    (block_mapping_pair [
      ("?" key: ${node}? (":" value: ${node}?)?)
      ([key: (flow_node)]? ":" value: ${node}?)])
    (block_sequence (block_sequence_item)+ ${hidden})
    (block_sequence_item "-" ${node}?)
    (block_scalar ["|" ">"] ${hidden})
    (flow_node [(alias) (${properties} ${content}?) ${content}])
    (flow_sequence "[" ${entries} "]")
    (flow_mapping "{" ${entries} "}")
    (flow_pair [
      ("?" key: (flow_node)? (":" value: (flow_node)?)?)
      ([key: (flow_node)]? ":" value: (flow_node)?)])
    (plain_scalar [(null_scalar) (boolean_scalar) (integer_scalar) (float_scalar) (timestamp_scalar) (string_scalar)])
    (single_quote_scalar "'" [(escape_sequence) ${hidden}]* "'"?)
    (double_quote_scalar "\"" [(escape_sequence) ${hidden}]* "\""?)
    (anchor "&" (anchor_name))
    (alias "*" (alias_name))`,
};
