(namespace_use_declaration . (namespace_use_clause) @key (#set! label "use")) @import
(namespace_use_declaration (namespace_name) @key body: (_) (#set! label "use")) @import
(namespace_use_group (namespace_use_clause) @key @unordered (#set! separator ",") (#set! label ""))
(namespace_definition name: (_) @key (#set! label "namespace")) @repeatable

(function_definition name: (_) @key (#set! namespace "function")) @unordered
(class_declaration name: (_) @key (#set! label "class")) @unordered
(interface_declaration name: (_) @key (#set! label "interface")) @unordered
(trait_declaration name: (_) @key (#set! label "trait")) @unordered
(enum_declaration name: (_) @key (#set! label "enum")) @unordered

((visibility_modifier) @member (#set! key "access") (#set! label ""))
(method_declaration name: (_) @key (#set! namespace "function")) @unordered
(property_declaration (property_element name: (_) @key)) @unordered
(const_declaration (const_element . (name) @key)) @unordered
(use_declaration . (_) @key (#set! label "use") (#set! namespace "trait")) @unordered
(enum_case name: (_) @key) @member
(enum_case value: (_) @unique) @unordered
(array_element_initializer . [(string) (encapsed_string) (class_constant_access_expression)] @key "=>" (#set! separator ",")) @unordered
(argument name: (_) @key (#set! separator ",") (#set! label "")) @unordered
(case_statement value: (_) @key (#set! label "")) @member

(namespace_use_declaration (namespace_use_clause [(name) @definition (qualified_name (name) @definition .)] !alias))
(namespace_use_declaration (namespace_use_clause alias: (_) @definition))
(namespace_use_declaration body: (_ (namespace_use_clause (name) @definition .)))
(program [(function_definition name: (_) @definition) (class_declaration name: (_) @definition) (interface_declaration name: (_) @definition) (trait_declaration name: (_) @definition) (enum_declaration name: (_) @definition)])

(name) @reference
[(variable_name (name) @property) (qualified_name (name) @property) (namespace_name (name) @property) (method_declaration name: (_) @property)]
[(member_access_expression name: (_) @property) (member_call_expression name: (_) @property) (scoped_call_expression name: (_) @property)]
(class_constant_access_expression (_) . (name) @property)
