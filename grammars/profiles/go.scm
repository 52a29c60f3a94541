(import_declaration (import_spec_list "(" @key) (#set! label "import")) @import
(import_declaration (import_spec path: (_) @key) (#set! label "import")) @import
(import_spec name: (_)? @signature path: (_) @key (#set! label "")) @unordered

((function_declaration name: (_) @key) @unordered (#not-eq? @key "init"))
(method_declaration
  receiver: (parameter_list (parameter_declaration type: [(type_identifier) @key (generic_type type: (_) @key) (pointer_type (_) @key)]))
  name: (_) @key) @unordered
(type_declaration . [(type_spec name: (_) @key) (type_alias name: (_) @key)] . (#set! label "type")) @unordered
([(type_spec name: (_) @key) (type_alias name: (_) @key)] @unordered (#set! label "type"))
(source_file [(const_declaration) (var_declaration)] @unordered)
(source_file [(const_declaration "const" . (const_spec . name: (_) @key) .) (var_declaration (var_spec . name: (_) @key))] @member)
(var_spec . name: (_) @key) @unordered

; A constant without a value repeats the one before it, and iota counts places.
(const_spec . name: (_) @key) @member
(const_spec type: (_) @unique value: (expression_list (int_literal) @unique)) @member
((const_spec value: (_) @_value) @unordered (#not-match? @_value "\\biota\\b"))

(field_declaration . name: (_) @key) @unordered
(field_declaration !name type: (_) @key) @unordered
(method_elem name: (_) @key) @unordered
(interface_type (type_elem . [(type_identifier) (qualified_type)] @key .) @unordered)
(keyed_element key: (_) @key (#set! separator ",") (#set! label "")) @unordered
(expression_case value: (_) @key (#set! label "")) @member
((short_var_declaration left: (expression_list . (identifier) @key .)) @member (#set! label ""))

((expression_statement
  (call_expression function: (_) @_runner arguments: (argument_list . (interpreted_string_literal) @key . (func_literal)))) @unordered
  (#match? @_runner "^\\w+\\.Run$")
  (#set! label "test")
  (#set! namespace "test"))

; A package is known by the end of its path, unless that is a version or no identifier.
((import_declaration [(import_spec !name path: (_) @definition) (import_spec_list (import_spec !name path: (_) @definition))])
  (#match? @definition "[\"/][a-z]\\w*\"$")
  (#not-match? @definition "/v\\d+\"$"))
(import_declaration
  [(import_spec name: (package_identifier) @definition) (import_spec_list (import_spec name: (package_identifier) @definition))])
((import_declaration (import_spec_list (import_spec !name path: (_) @wildcard))) (#match? @wildcard "(/v\\d+|[-.]\\w*)\"$"))
(import_declaration (import_spec_list (import_spec name: (dot) @wildcard)))
((source_file (function_declaration name: (_) @definition)) (#not-eq? @definition "init"))
(source_file (type_declaration (_ name: (_) @definition)))
(source_file [(const_declaration (_ name: (identifier) @definition)) (var_declaration (_ name: (identifier) @definition))])
(source_file (var_declaration (var_spec_list (_ name: (identifier) @definition))))

[(identifier) (type_identifier) (package_identifier)] @reference
(qualified_type name: (_) @property)
(keyed_element key: (literal_element (identifier) @property))
[(function_declaration) (method_declaration) (func_literal) (function_type) (method_elem)] @scope
[(parameter_declaration name: (_) @local) (variadic_parameter_declaration name: (_) @local) (var_spec name: (_) @local) (const_spec name: (_) @local)]
[(short_var_declaration left: (_ (identifier) @local)) (range_clause left: (_ (identifier) @local)) (type_spec name: (_) @local)]
; These are defined everywhere.
((type_identifier) @local (#match? @local "^(any|bool|byte|error|float(32|64)|rune|string|u?int\\d*)$"))
