; No node is captured twice, so the order of these patterns does not matter.
; Escapes, and the header of a block scalar, are captured inside their strings: paint the inner capture over the outer one.

(_ key: (flow_node [(plain_scalar (string_scalar) @property) (single_quote_scalar) @property (double_quote_scalar) @property]))
(flow_mapping (flow_node [(plain_scalar (string_scalar) @property) (single_quote_scalar) @property (double_quote_scalar) @property]))

(_ value: (flow_node [(plain_scalar (string_scalar) @string) (single_quote_scalar) @string (double_quote_scalar) @string]))
(block_sequence_item (flow_node [(plain_scalar (string_scalar) @string) (single_quote_scalar) @string (double_quote_scalar) @string]))
(flow_sequence (flow_node [(plain_scalar (string_scalar) @string) (single_quote_scalar) @string (double_quote_scalar) @string]))
(document (flow_node [(plain_scalar (string_scalar) @string) (single_quote_scalar) @string (double_quote_scalar) @string]))
(block_scalar) @string
(escape_sequence) @string.escape

(integer_scalar) @number
(float_scalar) @number.float
(boolean_scalar) @boolean
(null_scalar) @constant.builtin

[(anchor_name) (alias_name)] @label
(tag) @type
[(yaml_directive) (tag_directive) (reserved_directive)] @keyword.directive

["[" "]" "{" "}"] @punctuation.bracket
["," "-" ":" "?"] @punctuation.delimiter
["&" "*" "|" ">" "---" "..."] @punctuation.special

(comment) @comment
