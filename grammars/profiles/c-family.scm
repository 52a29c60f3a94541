; What C and C++ share.

(preproc_include path: (_) @key (#set! label "include")) @import
([(preproc_def name: (_) @key) (preproc_function_def name: (_) @key)] @unordered (#set! namespace "macro"))
; One without a value is a switch for what follows it.
(preproc_def !value) @ordered

(type_definition declarator: (type_identifier) @key (#set! label "typedef")) @unordered
(struct_specifier name: (_) @key body: (_) (#set! label "struct") (#set! namespace "tag")) @unordered
(union_specifier name: (_) @key body: (_) (#set! label "union") (#set! namespace "tag")) @unordered
(enum_specifier name: (_) @key body: (_) (#set! label "enum") (#set! namespace "tag")) @unordered

(translation_unit (declaration declarator: (init_declarator declarator: (_) @key)) @unordered)
(compound_statement (declaration declarator: (init_declarator declarator: (identifier) @key) (#set! label "")) @member)

; The order of fields is their order in memory, and an enumerator without a value is numbered by its place.
(field_declaration declarator: [(field_identifier) @key (pointer_declarator declarator: (field_identifier) @key) (array_declarator declarator: (field_identifier) @key)]) @member
(enumerator name: (_) @key) @member
(enumerator value: (_) @unique (#set! separator ",")) @unordered
(case_statement value: (_) @key (#set! label "")) @member

(translation_unit (function_definition declarator: (function_declarator declarator: (identifier) @definition)))
(translation_unit (function_definition declarator: (pointer_declarator declarator: (function_declarator declarator: (identifier) @definition))))
(translation_unit (declaration declarator: (init_declarator declarator: (identifier) @definition)))
(translation_unit (type_definition declarator: (type_identifier) @definition))
(translation_unit [(preproc_def name: (_) @definition) (preproc_function_def name: (_) @definition)])
(preproc_include) @wildcard

[(identifier) (type_identifier)] @reference
(function_definition) @scope
[(parameter_declaration declarator: (identifier) @local) (init_declarator declarator: (identifier) @local)]
[(declaration declarator: (identifier) @local) (pointer_declarator declarator: (identifier) @local)]
