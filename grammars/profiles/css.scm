; Of two rules that apply to one element the later wins, so rules keep their order.
(rule_set (selectors) @key) @repeatable
(media_statement . (_) @key (#set! label "@media")) @repeatable
(import_statement . (_) @key (#set! label "@import")) @repeatable
(keyframes_statement (keyframes_name) @key (#set! label "@keyframes")) @unordered
(selectors (_) @key @unordered (#set! separator ",") (#set! label ""))

; A shorthand overrides its longhands, so `margin` and `margin-top` keep their order.
(declaration (property_name) @key (#set! family "^--.*|(?<=^(-\\w+-)?)[a-z]+") (#set! separator ";")) @unordered
((declaration (property_name) @_name) @ordered (#any-of? @_name "all" "inset" "gap" "grid-gap" "columns" "white-space" "font" "place-items" "place-content" "place-self"))
[(integer_value) (float_value) (color_value)] @atom
