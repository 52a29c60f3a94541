; inherits: c-family

(using_declaration [(identifier) (qualified_identifier)] @key (#set! label "using")) @unordered @repeatable
(alias_declaration name: (_) @key (#set! label "using")) @unordered
(namespace_definition name: (_) @key (#set! label "namespace")) @unordered @repeatable
(class_specifier name: (_) @key body: (_) (#set! label "class") (#set! namespace "tag")) @unordered
(declaration_list (declaration declarator: (init_declarator declarator: (_) @key)) @unordered)

; Overloads differ in the types of their parameters, and in their qualifiers.
(function_definition
  declarator: [(function_declarator declarator: (_) @key) (_ (function_declarator declarator: (_) @key))]) @unordered
([(declaration declarator: [(function_declarator declarator: (_) @key) (_ (function_declarator declarator: (_) @key))])
  (field_declaration declarator: [(function_declarator declarator: (_) @key) (_ (function_declarator declarator: (_) @key))])] @unordered
  (#set! namespace "prototype"))
([(function_definition declarator: [(function_declarator) @signature (_ (function_declarator) @signature)])
  (declaration declarator: [(function_declarator) @signature (_ (function_declarator) @signature)])
  (field_declaration declarator: [(function_declarator) @signature (_ (function_declarator) @signature)])] @member)
(parameter_declaration declarator: [(identifier) @parameter (_ (identifier) @parameter)])
(optional_parameter_declaration declarator: [(identifier) @parameter (_ (identifier) @parameter)])
(template_declaration
  parameters: (_) @signature
  [(function_definition declarator: (function_declarator declarator: (_) @key) @signature) (class_specifier name: (_) @key) (struct_specifier name: (_) @key)]) @unordered
(compound_statement (declaration) @ordered)
; A virtual function's place is its slot in the table, and a pointer to a function is a field.
((field_declaration) @ordered (#match? @ordered "^virtual\\b|^[^(]*\\(\\s*\\*"))

(translation_unit (class_specifier name: (_) @definition body: (_)))
(using_declaration (qualified_identifier name: (identifier) @definition))
(using_declaration "namespace" @wildcard)
(qualified_identifier name: (_) @property)
[(reference_declarator (identifier) @local) (optional_parameter_declaration declarator: (identifier) @local)]
