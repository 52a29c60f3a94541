; inherits: ecmascript, jsx

(field_definition property: (_) @key) @unordered
(field_definition "static" @signature) @member
(formal_parameters (identifier) @local)
