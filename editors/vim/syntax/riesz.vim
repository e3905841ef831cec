" Highlighting for the claim language of riesz. Of two rules that match at one place, the later wins.

scriptencoding utf-8

if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,39,192-255

syntax match rieszOperator "[-+*/\\^<>=!|&~−·×⊔⊓∨∧≤≥≠⇒⟹⊢‖¬→↔⊕⊙∈]"
syntax match rieszModality "<>\|[◇◊♢⋄]\|<\K\k*>=\@!"
syntax match rieszCommand "\\\a\+"
syntax match rieszNumber "\%(\<\d[0-9_]*\%(\.\d\+\)\=\|\k\@<!\.\d\+\)\%(e[-+]\=\d\+\)\=\|∞"
syntax match rieszKeyword "\<\%(let\|var\|in\|logic\|param\|where\|by\|if\|then\|else\|not\|and\|or\|implies\)\>"
syntax match rieszKeyword "^\s*\%(count\|include\)\ze\s\+\%(\K\|\"\)"
syntax match rieszKeyword "\%(^\|:\)\@1<=\s*expect\s\+\%(in\)\=valid\>"
syntax match rieszFunction "\<\%(abs\|pos\|neg\|max\|min\|sqrt\|iterate\|relu\|clamp\|ite\|lfp\|gfp\|fix\|least\|sup\|inf\|norm\)\ze\s*("
syntax match rieszName "^\s*\%(\k\|[-.]\)\+\s*:=\@!"
syntax match rieszFile "\"[^\"]*\""
syntax match rieszComment "#.*" contains=@Spell

highlight default link rieszOperator Operator
highlight default link rieszModality Special
highlight default link rieszCommand Operator
highlight default link rieszNumber Number
highlight default link rieszKeyword Keyword
highlight default link rieszFunction Function
highlight default link rieszName Type
highlight default link rieszFile String
highlight default link rieszComment Comment

let b:current_syntax = 'riesz'
