(import_statement . name: (_) @key (#set! label "import")) @import
(import_from_statement module_name: (_) @key (#set! label "import")) @import
(future_import_statement "__future__" @key (#set! label "import")) @import
(import_from_statement name: (_) @key @unordered (#set! separator ",") (#set! label ""))
(import_statement name: (_) @key @unordered (#set! separator ",") (#set! label ""))
(future_import_statement name: (_) @key @unordered (#set! separator ",") (#set! label ""))
(import_from_statement (wildcard_import) @wildcard) @ordered

(function_definition name: (_) @key) @unordered
(class_definition name: (_) @key (#set! label "class")) @unordered
(decorated_definition definition: (function_definition name: (_) @key)) @unordered
(decorated_definition definition: (class_definition name: (_) @key) (#set! label "class")) @unordered

; These decorators make one more function of a name that is already there.
((decorated_definition (decorator) @signature) @member (#match? @signature "\\.(setter|getter|deleter|register)\\b"))
((decorated_definition (decorator) @_decorator definition: (function_definition parameters: (_) @signature)) @member
  (#match? @_decorator "\\b(overload|register)\\b")
  (#set! family ".*"))

(module (expression_statement (assignment left: (identifier) @key)) @member)
(module
  (expression_statement
    (assignment left: (identifier) right: [(string) (integer) (float) (true) (false) (none)])) @unordered)

; Annotated fields and the members of an enum are counted in order.
(class_definition body: (block (expression_statement (assignment left: (identifier) @key)) @member))
(class_definition
  !superclasses
  body: (block (expression_statement (assignment left: (identifier) !type)) @unordered))
((class_definition
  superclasses: (_) @_bases
  body: (block
    (expression_statement
      (assignment left: (identifier) !type right: [(string) (integer) (float) (true) (false) (none) (list) (tuple) (dictionary)])) @unordered))
  (#not-match? @_bases "Enum|Flag|Choices"))
(decorated_definition definition: (class_definition body: (block (expression_statement (assignment right: (call))) @ordered)))
((class_definition superclasses: (_) @_bases body: (block (expression_statement (assignment right: [(integer) (string)] @unique)) @member))
  (#match? @_bases "Enum|Flag|Choices"))

(dictionary (pair key: (_) @key (#set! separator ",")) @unordered)
(keyword_argument name: (_) @key (#set! separator ",") (#set! label "")) @unordered
(parameters (identifier) @key @member (#set! label ""))
(parameters [(default_parameter name: (_) @key) (typed_default_parameter name: (_) @key) (typed_parameter . (identifier) @key)] @member (#set! label ""))
((module (expression_statement (assignment left: (identifier) @_name right: (_ (string) @key @unordered))))
  (#eq? @_name "__all__")
  (#set! separator ",")
  (#set! label ""))

(import_statement name: (dotted_name . (identifier) @definition .))
(import_from_statement name: (dotted_name (identifier) @definition))
(import_statement name: (aliased_import alias: (_) @definition))
(import_from_statement name: (aliased_import alias: (_) @definition))
(module [(function_definition name: (_) @definition) (class_definition name: (_) @definition)])
(module (decorated_definition definition: (_ name: (_) @definition)))
(module (expression_statement (assignment left: (identifier) @definition)))

(identifier) @reference
(attribute attribute: (_) @property)
(keyword_argument name: (_) @property)
(import_from_statement module_name: (dotted_name (identifier) @property))
(aliased_import name: (dotted_name (identifier) @property))
[(function_definition) (class_definition) (lambda)] @scope
[(function_definition name: (_) @local) (class_definition name: (_) @local)]
(import_statement name: (dotted_name . (identifier) @local))
(assignment left: (identifier) @local)
[(pattern_list (identifier) @local) (tuple_pattern (identifier) @local) (as_pattern_target (identifier) @local)]
[(for_statement left: (identifier) @local) (for_in_clause left: (identifier) @local) (named_expression name: (_) @local)]
[(parameters (identifier) @local) (lambda_parameters (identifier) @local) (typed_parameter . (identifier) @local)]
[(default_parameter name: (_) @local) (typed_default_parameter name: (_) @local)]
[(list_splat_pattern (identifier) @local) (dictionary_splat_pattern (identifier) @local)]
