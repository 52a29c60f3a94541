(jsx_attribute . (_) @key (#set! label "")) @unordered
