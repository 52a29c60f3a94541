((call !receiver method: (identifier) @_method arguments: (argument_list . (string) @key .)) @import
  (#any-of? @_method "require" "require_relative")
  (#set! label "require"))

(method name: (_) @key) @unordered
(singleton_method object: (_) @signature name: (_) @key) @unordered
(class name: (_) @key (#set! label "class")) @unordered
(module name: (_) @key (#set! label "module")) @unordered
(assignment left: (constant) @key) @unordered
(pair key: (_) @key (#set! separator ",")) @unordered
(when pattern: (_) @key (#set! label "")) @member

((call !receiver method: (identifier) @signature arguments: (argument_list . (_) @key)) @unordered
  (#any-of? @signature "attr_reader" "attr_writer" "attr_accessor" "gem" "let" "autoload"))
((call !receiver method: (identifier) @_method arguments: (argument_list (simple_symbol) @key @unordered))
  (#any-of? @_method "attr_reader" "attr_writer" "attr_accessor")
  (#set! separator ",")
  (#set! label ""))
((call method: (identifier) @_method arguments: (argument_list . (_) @key) block: (_)) @unordered
  (#any-of? @_method "describe" "context" "it" "specify" "test")
  (#set! label "test")
  (#set! namespace "test"))

(program [(method name: (identifier) @definition) (class name: (constant) @definition) (module name: (constant) @definition) (assignment left: (constant) @definition)])
[(identifier) (constant)] @reference
[(call receiver: (_) method: (_) @property) (scope_resolution scope: (_) name: (_) @property)]
[(method) (singleton_method)] @scope
[(method name: (_) @local) (assignment left: [(identifier) (constant)] @local) (method_parameters (identifier) @local) (block_parameters (identifier) @local)]
[(optional_parameter name: (_) @local) (keyword_parameter name: (_) @local)]
