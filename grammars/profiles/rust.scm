(attribute_item) @attached
; Items that are compiled under different conditions may share a name.
((attribute_item) @signature @attached (#match? @signature "^#\\[cfg\\("))
((attribute_item) @fixes-order (#match? @fixes-order "\\b(repr|PartialOrd|Ord)\\b"))
((attribute_item) @ordered (#match? @ordered "^#\\[macro_use"))
((attribute_item (attribute arguments: (token_tree (identifier) @key @unordered))) @_attribute
  (#match? @_attribute "^#\\[(derive|allow|warn|deny)\\([\\w\\s,]*\\)\\]$")
  (#set! separator ",")
  (#set! label ""))

(use_declaration argument: (scoped_use_list path: (_) @key) (#set! label "use")) @import
(use_declaration argument: [(identifier) (scoped_identifier) (use_as_clause) (use_wildcard) (use_list)] @key (#set! label "use") (#set! namespace "path")) @import
(use_list (scoped_use_list path: (_) @key) @import (#set! separator ",") (#set! label ""))
(use_list [(identifier) (self) (scoped_identifier) (use_as_clause) (use_wildcard)] @key @unordered (#set! separator ",") (#set! label ""))
(extern_crate_declaration name: (_) @key (#set! label "crate")) @import

[(function_item name: (_) @key) (function_signature_item name: (_) @key) (static_item name: (_) @key)] @unordered
(const_item name: (_) @key) @unordered
(struct_item name: (_) @key (#set! label "struct") (#set! namespace "type")) @unordered
(enum_item name: (_) @key (#set! label "enum") (#set! namespace "type")) @unordered
(union_item name: (_) @key (#set! label "union") (#set! namespace "type")) @unordered
(trait_item name: (_) @key (#set! label "trait") (#set! namespace "type")) @unordered
(mod_item name: (_) @key (#set! label "mod") (#set! namespace "type")) @unordered
([(type_item name: (_) @key) (associated_type name: (_) @key)] @unordered (#set! label "type") (#set! namespace "type"))
(impl_item !trait type: (_) @key (#set! label "impl") (#set! namespace "impl")) @unordered @repeatable
(impl_item trait: (_) @key "for" @key type: (_) @key (#set! label "impl") (#set! namespace "impl")) @unordered
(source_file [(macro_invocation) (expression_statement (macro_invocation))] @unordered)
; A macro is known only below its definition.
(macro_definition name: (_) @key (#set! label "macro") (#set! namespace "macro")) @member

(field_declaration name: (_) @key (#set! separator ",")) @unordered
(enum_variant name: (_) @key) @member
(enum_variant value: (_) @unique (#set! separator ",")) @unordered
(field_initializer field: (_) @key (#set! separator ",") (#set! label "")) @unordered
(shorthand_field_initializer (identifier) @key (#set! separator ",") (#set! label "")) @unordered
(field_pattern name: (_) @key (#set! separator ",") (#set! label "")) @unordered
(match_arm pattern: (_) @key (#set! label "")) @member
(let_declaration pattern: (identifier) @key (#set! label "")) @repeatable

(use_declaration argument: [(identifier) @definition (scoped_identifier name: (_) @definition) (use_as_clause alias: (_) @definition)])
(use_declaration
  argument: (scoped_use_list
    list: (use_list [(identifier) @definition (scoped_identifier name: (_) @definition) (use_as_clause alias: (_) @definition)])))
(use_declaration
  argument: (scoped_use_list list: (use_list (scoped_use_list list: (use_list (identifier) @definition)))))
(source_file
  [(function_item name: (_) @definition) (const_item name: (_) @definition) (static_item name: (_) @definition)
   (struct_item name: (_) @definition) (enum_item name: (_) @definition) (trait_item name: (_) @definition)
   (type_item name: (_) @definition)])
(use_declaration argument: (use_wildcard) @wildcard)
(use_declaration argument: (scoped_use_list list: (use_list [(use_wildcard) (self)] @wildcard)))

[(identifier) (type_identifier)] @reference
[(scoped_identifier name: (_) @property) (scoped_type_identifier name: (_) @property) (enum_variant name: (_) @property)]
(declaration_list (function_item name: (_) @property))
(token_tree ["." "::"] . (identifier) @property)
[(function_item) (closure_expression) (mod_item) (impl_item)] @scope
[(let_declaration pattern: (identifier) @local) (parameter pattern: (identifier) @local) (for_expression pattern: (identifier) @local)]
[(closure_parameters (identifier) @local) (tuple_pattern (identifier) @local) (tuple_struct_pattern "(" (identifier) @local)]
(shorthand_field_identifier) @local
