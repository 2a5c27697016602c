" For buffers that tree-sitter does not highlight.
if exists('b:current_syntax') || get(b:, 'ts_highlight')
  finish
endif

syntax sync minlines=200

syntax match smt2Command /\v%(\(\s*)@8<=%(assert|echo|exit|push|pop|reset%(-assertions)?)>/
syntax match smt2Command /\v%(\(\s*)@8<=%(check|declare|define|get|set)-\k+/
syntax keyword smt2Binder ! _ as exists forall lambda let match par
syntax keyword smt2Sort Bool Int Real String RegLan Seq Array BitVec FloatingPoint RoundingMode
syntax keyword smt2Boolean true false
syntax keyword smt2Operator and or not xor => = distinct ite < <= > >= + - * / div mod abs
syntax match smt2Builtin /\v<%(str|seq|re|char|int|fp|set|bag)\.\k+/
syntax match smt2Number /\v<-?\d+%(\.\d*)?>|#x\x+|#b[01]+/
syntax match smt2Attribute /:\k\+/
syntax match smt2Parenthesis /[()]/
syntax region smt2QuotedSymbol start=/|/ end=/|/
syntax region smt2String start=/"/ skip=/""/ end=/"/
syntax match smt2Comment /;.*/ contains=@Spell
syntax region smt2Comment start=/#|/ end=/|#/ contains=@Spell

highlight default link smt2Command Keyword
highlight default link smt2Binder Keyword
highlight default link smt2Sort Type
highlight default link smt2Boolean Boolean
highlight default link smt2Operator Operator
highlight default link smt2Builtin Special
highlight default link smt2Number Number
highlight default link smt2Attribute PreProc
highlight default link smt2Parenthesis Delimiter
highlight default link smt2String String
highlight default link smt2Comment Comment

let b:current_syntax = 'smt2'
