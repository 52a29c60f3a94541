; inherits: ecmascript

(import_statement "type" @signature) @member

; Types have names of their own, and an interface or a namespace may be declared again to add to it.
(abstract_class_declaration name: (_) @key (#set! label "class")) @unordered
(export_statement declaration: (abstract_class_declaration name: (_) @key) (#set! label "class")) @unordered
(interface_declaration name: (_) @key (#set! label "interface") (#set! namespace "type")) @unordered
(export_statement declaration: (interface_declaration name: (_) @key) (#set! label "interface") (#set! namespace "type")) @unordered
(type_alias_declaration name: (_) @key (#set! label "type") (#set! namespace "type")) @unordered
(export_statement declaration: (type_alias_declaration name: (_) @key) (#set! label "type") (#set! namespace "type")) @unordered
(enum_declaration name: (_) @key (#set! label "enum")) @unordered
(export_statement declaration: (enum_declaration name: (_) @key) (#set! label "enum")) @unordered
(expression_statement (internal_module name: (_) @key) (#set! label "namespace")) @unordered @repeatable
(export_statement declaration: (internal_module name: (_) @key) (#set! label "namespace")) @unordered @repeatable

; The first overload that fits is the one taken, so those of one name keep their order.
(function_signature name: (_) @key parameters: (_) @signature (#set! family ".*") (#set! namespace "overload")) @unordered
(export_statement
  declaration: (function_signature name: (_) @key parameters: (_) @signature)
  (#set! family ".*") (#set! namespace "overload")) @unordered
([(method_signature name: (_) @key parameters: (_) @signature)
  (abstract_method_signature name: (_) @key parameters: (_) @signature)] @unordered
  (#set! family ".*") (#set! namespace "overload") (#set! separator ";"))

(class_body (decorator) @attached)
(public_field_definition name: (_) @key) @unordered
(public_field_definition "static" @signature) @member
(property_signature name: (_) @key (#set! separator ";")) @unordered

; A member without a value is numbered by its place.
(enum_assignment name: (_) @key value: (_) @unique (#set! separator ",")) @unordered
(enum_body name: (_) @key @member)

(program [(abstract_class_declaration name: (_) @definition) (interface_declaration name: (_) @definition) (type_alias_declaration name: (_) @definition) (enum_declaration name: (_) @definition)])
(type_identifier) @reference
(nested_type_identifier name: (_) @property)
(required_parameter pattern: (identifier) @local)
(optional_parameter pattern: (identifier) @local)
(type_parameter name: (_) @local)
[(class_declaration) (interface_declaration) (type_alias_declaration) (method_signature) (function_signature) (function_type)] @scope
