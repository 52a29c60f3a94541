; What JavaScript and TypeScript share.

; An import that only runs a module keeps its place.
(import_statement (import_clause) source: (_) @key (#set! label "import")) @import
(import_statement "import" . source: (_) @key (#set! label "import")) @repeatable
(export_statement (export_clause) source: (_) @key (#set! label "export from")) @unordered @repeatable
(export_statement "*" source: (_)) @unordered
(import_specifier name: (_) @key alias: (_)? @signature (#set! separator ",") (#set! label "")) @unordered
(export_specifier name: (_) @key alias: (_)? @signature (#set! separator ",") (#set! label "")) @unordered

(function_declaration name: (_) @key) @unordered
(generator_function_declaration name: (_) @key) @unordered
(class_declaration name: (_) @key (#set! label "class")) @unordered
(export_statement declaration: [(function_declaration name: (_) @key) (generator_function_declaration name: (_) @key)]) @unordered
(export_statement declaration: (class_declaration name: (_) @key) (#set! label "class")) @unordered
(export_statement "default" @key value: (_) (#set! label "export")) @member

(program (lexical_declaration . (variable_declarator name: (identifier) @key) .) @member)
(export_statement declaration: (lexical_declaration . (variable_declarator name: (identifier) @key) .)) @unordered
(statement_block (lexical_declaration . (variable_declarator name: (identifier) @key) . (#set! label "")) @member)

; A constant may go anywhere if nothing is run to make it, or if it is an import.
(program
  (lexical_declaration
    . (variable_declarator
        value: [(arrow_function) (function_expression) (string) (number) (regex) (true) (false) (null) (object) (array)]) .) @unordered)
([(lexical_declaration . (variable_declarator value: (_) @_value) .)
  (variable_declaration . (variable_declarator value: (_) @_value) .)] @unordered
  (#match? @_value "^require\\([^()]*\\)[.\\w]*$"))
(program (variable_declaration . (variable_declarator name: (identifier) @key) .) @repeatable)
(program (_ . (variable_declarator name: (object_pattern) value: (_) @key) .) @repeatable)

(method_definition name: (_) @key) @unordered
(method_definition ["static" "get" "set"] @signature) @member

(pair key: (_) @key (#set! separator ",")) @unordered
(pair key: (computed_property_name)) @ordered
(object (method_definition (#set! separator ",")) @member)
((shorthand_property_identifier) @key @unordered (#set! separator ","))
(pair_pattern key: (_) @key value: (_) @signature (#set! separator ",") (#set! label "")) @unordered
((shorthand_property_identifier_pattern) @key @unordered (#set! separator ",") (#set! label ""))
(object_assignment_pattern left: (_) @key (#set! separator ",") (#set! label "")) @unordered

(switch_case value: (_) @key (#set! label "")) @member

((expression_statement
  (call_expression function: (_) @_runner arguments: (arguments . [(string) (template_string)] @key))) @unordered
  (#match? @_runner "^[xf]?(it|test|describe|suite|context|bench)(\\.\\w+)*$")
  (#set! label "test")
  (#set! namespace "test"))

; Functions that are exported or put on a prototype by assignment.
(program
  (expression_statement
    (assignment_expression left: (member_expression) @key right: [(function_expression) (arrow_function)])) @unordered)

(import_statement (import_clause (identifier) @definition))
(import_statement (import_clause (namespace_import (identifier) @definition)))
(import_statement (import_clause (named_imports (import_specifier name: (_) @definition !alias))))
(import_statement (import_clause (named_imports (import_specifier alias: (_) @definition))))
(program [(function_declaration name: (_) @definition) (generator_function_declaration name: (_) @definition) (class_declaration name: (_) @definition)])
(program (_ (variable_declarator name: (identifier) @definition)))
(program (_ (variable_declarator name: (object_pattern (shorthand_property_identifier_pattern) @definition))))
(export_statement "default" @definition)
(export_statement declaration: (_ name: (_) @definition))
(export_statement declaration: (_ (variable_declarator name: (identifier) @definition)))

[(identifier) (shorthand_property_identifier)] @reference
(import_specifier name: (_) @property)
[(statement_block) (arrow_function) (function_expression) (function_declaration) (method_definition) (catch_clause) (for_statement) (for_in_statement)] @scope
(variable_declarator name: (identifier) @local)
(shorthand_property_identifier_pattern) @local
(array_pattern (identifier) @local)
(rest_pattern (identifier) @local)
(pair_pattern value: (identifier) @local)
(assignment_pattern left: (identifier) @local)
(arrow_function parameter: (identifier) @local)
(catch_clause parameter: (identifier) @local)
(for_in_statement left: (identifier) @local)
