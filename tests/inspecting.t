#!/usr/bin/env bash
# `pyrosome show` and `pyrosome explain`, as text and as LaTeX.
. "$(dirname "$0")/lib/tap.sh"
specs=$ROOT/specs awkward=$ROOT/tests/fixtures/inspecting/awkward.lua

promise 'show lays out the rules that were written, and counts the rest' <<'END'
  succeeds pyrosome show "$specs/stlc/recursion.lua"
  holds stdout <<'EOF_'
language stlc.recursion
  extends stlc.functions

  term fix
    e : exp (ext (ext G (arrow A B)) A) B
    -------------------------------------
    fix A e : val G (arrow A B)

  equation fix_beta
    e : exp (ext (ext G (arrow A B)) A) B,  v : val G A
    -----------------------------------------------------
    app (ret (fix A e)) (ret v) = e{fix A e, v} : exp G B

  (1 generated rule; see --generated)
EOF_
END

promise 'generated rules, inferred arguments and what is extended come on request' '
  succeeds pyrosome show "$specs/stlc/functions.lua"
  lacks stdout val_subst/lambda ":=" "G : env" "term ret"
  succeeds pyrosome show --generated "$specs/stlc/functions.lua"
  contains stdout "equation val_subst/lambda (from substitution)"
  succeeds pyrosome show --inferred "$specs/stlc/functions.lua"
  contains stdout "G : env,  A B : ty" "app{G := G, A := A, B := B} f e"
  succeeds pyrosome show --all "$specs/stlc/functions.lua"
  contains stdout "term ret" "lemma snoc_eta" "equation beta"
'

promise 'a language that is all generated, or only joins others, is not shown empty' '
  succeeds pyrosome show "$specs/stlc/application.lua"
  contains stdout "term app_left" "equation plug/app_right"
  succeeds pyrosome show "$specs/stlc/language.lua"
  contains stdout "equation beta" "equation set_eval"
  succeeds pyrosome show "$specs/cps/pass.lua"
  contains stdout "compiler cps.let" "bool => nat"
  lacks stdout "the source of"
'

promise 'a compiler is shown by its cases, with names for their variables' '
  succeeds pyrosome show "$specs/cps/state.lua"
  contains stdout "to blocks.state" "get e => k. e{cont nat (x. get x (x1. jmp k x1))}" "formers map to themselves"
  lacks stdout "load h l =>"
  succeeds pyrosome show --generated "$specs/cps/state.lua"
  contains stdout "load h l => load h l"
'

promise 'show finds every rule of a name, and refuses a name that there is not' '
  succeeds pyrosome show "$specs/stlc/pipeline.lua" fix_beta
  contains stdout "language stlc.recursion" "language continuations.recursion" "language closures.recursion"
  must_fail 2 pyrosome show "$specs/stlc/pipeline.lua" cps absent
  contains stderr "\`absent\`"
  equal "$(cat stdout)" ""
  must_fail 2 pyrosome show "$specs/stlc/extensions.lua"
  contains stderr "declares nothing"
'

promise 'explain gives each link its rule and direction' <<'END'
  succeeds pyrosome explain "$specs/core/values.lua" snoc_eta
  tail -n 7 stdout >chain
  holds chain <<'EOF_'
    snoc (cmp g wkn) (val_subst g hd)
  = { cmp_snoc, right to left }
    cmp g (snoc wkn hd)
  = { snoc_wkn_hd }
    cmp g id
  = { id_right }
    g
EOF_
END

promise 'folding keeps every other link, and carries out the substitutions' <<'END'
  pyrosome explain "$specs/cps/functions.lua" beta >folded
  pyrosome explain --unfold "$specs/cps/functions.lua" 'cps.functions: beta' >unfolded
  contains folded '{ substitution }' '{ jmp_beta }' $'k. split (pair v k) (x x1. e{x, x1})\n  = { split_beta }\n    k. e{v, k}'
  lacks unfolded '{ substitution }'
  contains unfolded '{ blk_subst/jmp }'
  diff <(grep _beta folded) <(grep _beta unfolded)
  equal "$(tail -n 1 folded)" "$(tail -n 1 unfolded)"
END

promise 'a linear rule and its proof are written with named variables' '
  succeeds pyrosome explain "$specs/linear_cps/functions.lua" beta exp_subst/app
  contains stdout "(ret v) = e{v}" "x. split (pair v x) (x1 x2. e{x1, x2})" "once their substitutions are carried out"
  lacks stdout exch
'

promise 'explain says why a rule is well sorted, or why an obligation is not proved' '
  succeeds pyrosome explain "$specs/naturals/vectors.lua" append_cons
  contains stdout "well sorted, using plus_succ"
  must_fail 1 pyrosome explain -I "$ROOT/tests/examples/accept" "$ROOT/tests/examples/reject/swapped_branches.lua" if_true
  contains stdout "swapped: if_true" "not proved" "swapped_branches.lua:"
  must_fail 2 pyrosome explain "$specs/cps/functions.lua" absent
  contains stderr "\`absent\`"
  must_fail 2 pyrosome explain "$specs/cps/functions.lua"
'

promise 'a proof that is exponentially long as a chain is cut short' <<'END'
  cat >doubling.lua <<'EOF_'
local py = require "pyrosome"
local function nest(leaf) return ("twice ("):rep(40) .. leaf .. (")"):rep(40) end
local source = py.language "source" {
  py.sort "s", py.term "a : s", py.term "b : s", py.term "x y : s |- f x y : s", py.equation "ab" "a = b",
}
local sugar = py.language "sugar" {
  extends = { source }, py.term "x : s |- twice x : s", py.equation "deep" (nest "a" .. " = " .. nest "b"),
}
py.compiler "expand" { from = sugar, to = source, py.case "twice x => f x x" }
EOF_
  succeeds timeout 60 pyrosome explain doubling.lua deep
  contains stdout 'too long to print'
  test "$(wc -c <stdout)" -lt 10000000
END

promise 'a control character in a name cannot reach the terminal' '
  succeeds pyrosome show "$awkward"
  contains stdout "\x1a\x1b" "þ_ñ 真 α = α"
  lacks stdout "$(printf "\033")"
'

# compiles ARGUMENT...: the tool's LaTeX makes a PDF, whose text is left in `text`.
compiles() {
  pyrosome "$@" --latex >page.tex || test $? = 1
  succeeds pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape page.tex
  pdftotext -layout page.pdf text
}

if command -v pdflatex pdftotext | wc -l | grep -qx 2; then
  promise 'the LaTeX of a whole pipeline compiles, and stays within the margins' '
    compiles show "$specs/stlc/pipeline.lua" --all --generated
    contains text "equation beta" "app (ret (lambda A e)) (ret v" "compiler cc.jumps"
    lacks page.log Overfull
  '
  promise 'the LaTeX of a proof compiles' '
    compiles explain "$specs/cps/functions.lua" beta --inferred
    contains text split_beta
    lacks page.log Overfull
  '
  promise 'any name stays text in the LaTeX' '
    compiles show "$awkward"
    contains text "\\input{absent} 100% \$x^2\$ #1" "\\end{document}" "771F"
    compiles explain "$awkward" "</script><img id=image src='\''absent'\''>\\end{document}"
    contains text "not proved"
  '
else
  skip 'the LaTeX compiles' 'pdflatex or pdftotext is not installed'
fi

finish
