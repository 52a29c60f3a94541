(import_declaration [(identifier) (scoped_identifier)] @key (asterisk)? @signature (#set! label "import")) @import

(class_declaration name: (_) @key (#set! label "class") (#set! namespace "type")) @unordered
(interface_declaration name: (_) @key (#set! label "interface") (#set! namespace "type")) @unordered
(enum_declaration name: (_) @key (#set! label "enum") (#set! namespace "type")) @unordered
(record_declaration name: (_) @key (#set! label "record") (#set! namespace "type")) @unordered
(annotation_type_declaration name: (_) @key (#set! label "@interface") (#set! namespace "type")) @unordered

; Overloads differ in the types of their parameters.
([(method_declaration name: (_) @key) (constructor_declaration name: (_) @key) (annotation_type_element_declaration name: (_) @key)] @unordered
  (#set! namespace "method"))
[(method_declaration parameters: (_ [(formal_parameter type: (_) @signature dimensions: (_)? @signature) (spread_parameter) @signature]))
 (constructor_declaration parameters: (_ [(formal_parameter type: (_) @signature dimensions: (_)? @signature) (spread_parameter) @signature]))] @member

[(field_declaration declarator: (_ name: (_) @key)) (constant_declaration declarator: (_ name: (_) @key))] @unordered
; The place of a constant is its ordinal.
(enum_constant name: (_) @key) @member
(local_variable_declaration declarator: (_ name: (_) @key) (#set! label "")) @member
(element_value_pair key: (_) @key (#set! separator ",") (#set! label "")) @unordered
(modifiers [(marker_annotation name: (_) @key) (annotation name: (_) @key)] @unordered (#set! label ""))
(modifiers ["public" "protected" "private"] @member (#set! key "access") (#set! label ""))
([(throws (_) @key @unordered) (type_list (_) @key @unordered)] (#set! separator ",") (#set! label ""))

; Static imports of one name may be overloads of each other.
(import_declaration "import" . (scoped_identifier name: (_) @definition) .)
(import_declaration (asterisk) @wildcard)
(program (_ name: (identifier) @definition))

[(identifier) (type_identifier)] @reference
[(scoped_identifier name: (_) @property) (field_access field: (_) @property) (method_invocation object: (_) name: (_) @property)]
(scoped_type_identifier (_) . (type_identifier) @property)
(method_declaration name: (_) @property)
[(class_declaration name: (_) @local) (interface_declaration name: (_) @local) (enum_declaration name: (_) @local) (record_declaration name: (_) @local)]
[(variable_declarator name: (_) @local) (formal_parameter name: (_) @local) (type_parameter (type_identifier) @local)]
(method_declaration) @scope
