(using_directive !name (_) @key (#set! label "using")) @import
(using_directive name: (_) @key @definition (#set! label "using")) @import
(namespace_declaration name: (_) @key (#set! label "namespace")) @unordered @repeatable

; Types of one name differ in the number of their parameters.
(class_declaration name: (_) @key (type_parameter_list)? @signature (#set! label "class")) @unordered
(struct_declaration name: (_) @key (type_parameter_list)? @signature (#set! label "struct")) @unordered
(record_declaration name: (_) @key (type_parameter_list)? @signature (#set! label "record")) @unordered
(interface_declaration name: (_) @key (type_parameter_list)? @signature (#set! label "interface")) @unordered
(enum_declaration name: (_) @key (#set! label "enum")) @unordered
(delegate_declaration name: (_) @key (#set! label "delegate")) @unordered
([(class_declaration (modifier) @_modifier) (struct_declaration (modifier) @_modifier) (method_declaration (modifier) @_modifier)] @repeatable
  (#eq? @_modifier "partial"))

[(method_declaration name: (_) @key) (constructor_declaration name: (_) @key) (local_function_statement name: (_) @key)] @unordered
(method_declaration [(explicit_interface_specifier) (type_parameter_list)] @signature) @member
[(method_declaration parameters: (_ [(parameter (modifier)? @signature type: (_) @signature) (array_type) @signature]))
 (constructor_declaration parameters: (_ [(parameter (modifier)? @signature type: (_) @signature) (array_type) @signature]))] @member
((constructor_declaration (modifier) @signature) @member (#eq? @signature "static"))
[(operator_declaration) (conversion_operator_declaration) (indexer_declaration)] @unordered
(property_declaration (explicit_interface_specifier)? @signature name: (_) @key) @unordered
(event_declaration name: (_) @key) @unordered
[(field_declaration (_ (variable_declarator name: (_) @key))) (event_field_declaration (_ (variable_declarator name: (_) @key)))] @unordered
(local_declaration_statement (_ (variable_declarator name: (_) @key)) (#set! label "")) @member

; The fields of a struct lie in memory in order, and an enum's member without a value is numbered by its place.
(struct_declaration body: (_ (field_declaration) @ordered))
((class_declaration (attribute_list) @_attributes body: (_ (field_declaration) @ordered)) (#match? @_attributes "StructLayout"))
(enum_member_declaration name: (_) @key) @member
(enum_member_declaration value: (_) @unique (#set! separator ",")) @unordered
(attribute_list) @unordered
((modifier) @member (#any-of? @member "public" "private" "internal") (#set! key "access") (#set! label ""))
(initializer_expression (assignment_expression left: (_) @key) @unordered (#set! separator ",") (#set! label ""))

(compilation_unit [(class_declaration name: (_) @definition) (struct_declaration name: (_) @definition) (interface_declaration name: (_) @definition) (enum_declaration name: (_) @definition) (record_declaration name: (_) @definition)])
(namespace_declaration body: (_ [(class_declaration name: (_) @definition) (struct_declaration name: (_) @definition) (interface_declaration name: (_) @definition) (enum_declaration name: (_) @definition) (record_declaration name: (_) @definition)]))
(using_directive !name) @wildcard

(identifier) @reference
[(member_access_expression name: (_) @property) (qualified_name name: (_) @property) (property_declaration name: (_) @property) (method_declaration name: (_) @property)]
[(variable_declarator name: (_) @local) (parameter name: (_) @local) (type_parameter name: (_) @local)]
(method_declaration) @scope
