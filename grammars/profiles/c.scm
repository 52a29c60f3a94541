; inherits: c-family

(function_definition
  declarator: [
    (function_declarator declarator: (_) @key)
    (pointer_declarator declarator: (function_declarator declarator: (_) @key))
    (pointer_declarator declarator: (pointer_declarator declarator: (function_declarator declarator: (_) @key)))]) @unordered
(declaration
  declarator: [
    (function_declarator declarator: (identifier) @key)
    (pointer_declarator declarator: (function_declarator declarator: (identifier) @key))]
  (#set! namespace "prototype")) @unordered
(initializer_pair designator: (_) @key (#set! separator ",") (#set! label "")) @unordered
