# Run with: treeswap grammar test grammars/yaml.spec
parser yaml

stream:
  ""                              OK
  "# only a comment"              -> "(stream (comment))"
  "a\n---\nb\n...\nc"             OK
  "%YAML 1.2\n---"                -> "(stream (document (yaml_directive (yaml_version))))"
  "%YAML 1.2\na: 1"               FAIL
  "a: 1\n%YAML 1.2\n---"          FAIL
  "--- a: 1"                      FAIL
  "a\n... b"                      FAIL

block_mapping:
  "a: 1\r\n\r\nb:"                OK
  "a:\n- x\n- y\nb: 1"            OK
  "? [a]\n: - b"                  OK
  "a: b: c"                       FAIL
  "a: - b"                        FAIL
  "a:\n\tb: 1"                    FAIL
  "a:\n    b: 1\n  c: 2"          FAIL
  "a\nb: 1"                       FAIL
  # A comment belongs to the innermost collection before it.
  "a:\n  b:\n# on c\nc:"
    -> "(block_mapping
          (block_mapping_pair
            key: (flow_node (plain_scalar (string_scalar)))
            value: (block_node (block_mapping
              (block_mapping_pair key: (flow_node (plain_scalar (string_scalar))))
              (comment))))
          (block_mapping_pair key: (flow_node (plain_scalar (string_scalar)))))"
  # A bracket may close under its key, but an item may not stand there.
  "a: [\n  1,\n]"                 OK
  "a: [\n1,\n]"                   FAIL

block_sequence:
  "- - a\n  - b\n- c: 1\n  d: 2"  OK
  "-\t- a"                        FAIL
  "- a\nb"                        FAIL

block_mapping_pair:
  "~: 0x1F"
    -> "(block_mapping_pair key: (flow_node (plain_scalar (null_scalar))) value: (flow_node (plain_scalar (integer_scalar))))"
  "true: 1e3"
    -> "(block_mapping_pair key: (flow_node (plain_scalar (boolean_scalar))) value: (flow_node (plain_scalar (float_scalar))))"
  "yes: 1\n 2"
    -> "(block_mapping_pair key: (flow_node (plain_scalar (string_scalar))) value: (flow_node (plain_scalar (string_scalar))))"
  "a: http://b/c#d"               OK
  "a: &x !!set {b, c}"            OK
  "a: &x *y"                      FAIL
  "a: [b, , c]"                   FAIL
  "a: 'it''s'"                    OK
  "a: \"\\q\""                    FAIL
  "a: 'b'# c"                     FAIL

block_scalar:
  "|+ # kept\n  a\n\n"            -> "(block_scalar (comment))"
  ">2-\n    a\n  b"               OK
  "| a"                           FAIL
  "|0\n a"                        FAIL
  "|\n    \n  a"                  FAIL
