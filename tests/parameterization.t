#!/usr/bin/env bash
# Parameterization and renaming, of languages and of compilers.
. "$(dirname "$0")/lib/tap.sh"
. "$ROOT/tests/lib/metaprograms.sh"

# Lists of naturals, a compiler that reverses nothing but the names, and a parameter for them.
lists() {
  cat >lists.lua <<'LUA'
local py = require "pyrosome"
local sort, term, equation, case = py.sort, py.term, py.equation, py.case
local M = { naturals = require "naturals.numerals" }
M.regions = py.language "regions" { sort "region" }
M.lists = py.language "lists" { extends = M.naturals, sort "list", term "nil : list",
  term "n : natural, l : list |- cons n l : list" }
M.length = py.language "length" { extends = M.lists, term "l : list |- length l : natural",
  equation "length_cons" "n : natural, l : list |- length (cons n l) = succ (length l)" }
M.count = py.compiler "count" { from = M.length, to = M.naturals,
  case "list => natural", case "nil => 0", case "cons n l => succ l", case "length l => l" }
M.unary = py.language "unary" { sort "tally", term "none : tally" }
M.spell = py.compiler "spell" { from = M.unary, to = M.lists, case "tally => list", case "none => nil" }
function M.placed(formers, from)
  return py.parameterization "placed" { from = from or M.length, extends = M.regions, parameter = "R : region",
    formers = formers }
end
return M
LUA
}

promise 'core.values has just the rules of the typed calculus as one would write it' <<'END'
verifies <<<'written(require "core.values")'
sed 's/.*|-/|-/' stderr | sort >derived
cp "$ROOT/tests/examples/accept/calculus.lua" .
verifies <<<'written(require "calculus".values)'
sed 's/.*|-/|-/' stderr | grep -vx '|- ty' | sort | diff - derived
contains derived '|- snoc g v : sub G (ext H A)' '|- hd : val (ext G A) A'
END

promise 'what depends on a chosen former follows, and the rest stays as it is' <<'END'
lists
verifies <<'LUA'
local M = require "lists"
local placed = M.placed { "list" }
written(placed(M.lists)) written(placed(M.length))
assert(placed(M.naturals) == M.naturals and placed(M.length):find "succ" == M.naturals:find "succ")
LUA
holds stderr <<'TEXT'
R : region |- list R
R : region |- nil : list R
n : natural, R : region, l : list R |- cons n l : list R
R : region, l : list R |- length l : natural
length_cons: length (cons n l) = succ (length l)
TEXT
contains stdout '- placed.length: length_cons'
END

promise 'a parameter may be written where a pattern puts it, and gives way to a metavariable of its name' <<'END'
lists
verifies <<'LUA'
local M = require "lists"
local more = py.language "more" { extends = M.lists, term "R : list |- copy R : list" }
local placed = M.placed { "list", "cons n R l" }
written(placed(M.lists)) written(placed(more))
LUA
contains stderr '|- cons n R l : list R' "R' : region, R : list R' |- copy R : list R'"
END

promise 'a parameterized compiler is checked like a written one, and a wrong one stays wrong' <<'END'
lists
verifies <<<'local M = require "lists"; M.placed { "list" } (M.count)'
contains stdout '- placed.count: cons' '- placed.count: length_cons'
sed -i 's/cons n l => succ l/cons n l => l/' lists.lua
must_fail 1 check_spec
grep -q '^not ok .* - placed.count: length_cons' stdout
END

promise 'a case that needs a parameter which its former lacks is refused, until that is chosen too' <<'END'
lists
refuses lists.lua:12: '`tally` takes no `R`' 'uses `list`' <<<'local M = require "lists"; M.placed { "list" } (M.spell)'
verifies <<<'local M = require "lists"; M.placed({ "list", "tally" }, { M.lists, M.unary })(M.spell)'
refuses imp_cc/ 'takes no `D`' <<<'require "systemf.polymorphic" (require "imp_cc.pass")'
END

promise 'a choice that cannot work is refused, with its place' <<'END'
lists
wrong() { refuses "${@:2}" <<<"local M = require 'lists'; M.placed { $1 } (M.length)"; }
wrong '"lsit"' 'did you mean `list`'
wrong '"length_cons"' '`length_cons` is an equation'
wrong '"nil"' '`nil` could never be inferred' '"nil R"'
wrong '"cons R"' 'its 2 written arguments'
wrong '' 'needs `formers`'
wrong() {
  refuses spec.lua:2: "$2" <<<"local M = require 'lists'; py.parameterization 'p' { from = M.lists, formers = 'list', $1 }"
}
wrong 'extends = M.regions, parameter = "region"' 'a name and its sort'
wrong 'extends = M.regions, parameter = "R : regoin"' 'regoin'
wrong 'extends = M.naturals, parameter = "R : zero"' 'must be a sort'
wrong 'extends = M.lists, parameter = "R : list"' '`list` cannot take the parameter'
wrong 'extends = M.regions, parameter = "R : region", substitution = "_in"' 'needs a calculus'
wrong 'extends = M.regions, parameter = "R : region", sorts = {}' 'no field `sorts`'
refuses 'must be a language' <<<'require "systemf.polymorphic" "stlc"'
refuses 'spec.lua:2:' 'cannot copy `ty_hd`' <<<'require "systemf.polymorphic" (py.language "l" { extends = require "core.values", term "ty_hd : ty" })'
END

promise 'extensions parameterized in files that know nothing of each other share one base, and join for nothing' <<'END'
for name in let booleans; do
  echo "return require 'systemf.polymorphic' (require 'cps.$name')" >"with_$name.lua"
done
verifies <<<'py.compiler "both" { extends = { require "with_let", require "with_booleans" } }'
equal "$(grep -c 'polymorphic.core.values: cmp_assoc' stdout)" 1
lacks stdout '- both:'
END

promise 'each parameterized sort gains an action, and each former an equation for it' <<'END'
verifies <<<'local p = require "systemf.polymorphic"; written(p(require "core.expressions")) written(p(require "stlc.functions"))'
contains stderr "|- exp_ty_subst d x : exp D' (env_ty_subst d G) (ty_subst d A)" 'exp_ty_subst ty_id x = x' \
  "exp_ty_subst d' (exp_ty_subst d x) = exp_ty_subst (ty_cmp d' d) x" \
  'val_ty_subst d (lambda A e) = lambda (ty_subst d A) (exp_ty_subst d e)' \
  'exp_ty_subst d (exp_subst g e) = exp_subst (sub_ty_subst d g) (exp_ty_subst d e)'
END

promise 'the calculus, numerals and contexts are carried along' <<'END'
lists
verifies <<'LUA'
py.language "l" { extends = require "systemf.polymorphic" (require "stlc.let"), substitution = true,
  term "a b : exp D G A |- seq a b : exp D G A", context "seq_at" "seq E b",
  equation "seq_let" "a b : exp D G A |- seq a b = let a (x. b)" }
local M = require "lists"
py.language "m" { extends = M.placed { "natural" } (M.lists), py.lemma "two" "2 = succ 1 : natural R" }
LUA
contains stdout '- l: exp_subst/seq' '- l: exp_ty_subst/seq' '- l: plug/seq_at' '- m: two'
END

promise 'renaming changes formers, the equations named after them, and metavariables' <<'END'
verifies <<'LUA'
local renamed = py.renaming "r" { from = require "stlc.application", names = { app = "call", exp_subst = "under" },
  metavariables = { f = "e" } }
written(renamed(require "stlc.functions"))
assert(renamed(require "core.values") == require "core.values")
local pass = renamed(require "cps.application")
assert(pass.source:find "call" and not pass.source:find "app")
LUA
contains stderr "|- call e e' : exp G B" 'under/call: under g (call f e)' 'beta: call (ret (lambda A e)) (ret v) = under'
contains stdout '- r.cps.functions: beta' '- r.cps.application: plug/app_left'
END

promise 'a renamed language can stand beside its original, lemmas and all' <<'END'
verifies <<<'written(require "systemf.types") py.language "l" { extends = { require "systemf.types", require "core.substitutions" } }'
contains stderr '|- ty_snoc d A : ty_sub D (ty_ext E)' 'ty_snoc_eta: ty_snoc (ty_cmp d ty_wkn) (ty_subst d ty_hd) = d'
END

promise 'a form is kept where it still fits' <<'END'
lists
verifies <<'LUA'
local M = require "lists"
local forms = py.language "forms" { extends = M.lists, py.syntax { "list", "[]" }, py.syntax { "nil", "<>" } }
local kept = M.placed { "list" } (forms):all_notes "syntax"
assert(#kept == 1 and kept[1].rules[1].name == "nil")
local recursion = require "stlc.recursion"
local renamed = py.renaming "r" { from = recursion, names = { fix = "rec" }, metavariables = { B = "C" } } (recursion)
for _, note in ipairs(renamed.notes) do print(note.words[1]) end
LUA
contains stderr '{C := B}'
END

promise 'a wrong renaming is refused' <<'END'
wrong() {
  refuses "${@:2}" <<<"local l = require 'stlc.functions'; py.renaming 'r' { from = l, $1 } (l)"
}
wrong 'names = { lamda = "fun" }' spec.lua:2: 'did you mean `lambda`'
wrong 'names = { lambda = "a b" }' spec.lua:2: '`lambda` cannot be renamed'
wrong 'names = { lambda = "app" }' 'another rule named `app`'
wrong 'names = { lambda = "ret" }' 'cannot copy `lambda`'
wrong 'names = { "lambda" }' spec.lua:2: '{ old = "new" }'
wrong '' spec.lua:2: 'renames nothing'
END

promise "the Tarski translation owes a sort equation, and fails it without the universe's own code" <<'END'
succeeds pyrosome check "$ROOT/specs/tarski/pass.lua"
contains stdout '- tarski.universe: types_are_terms'
spec <<'LUA'
py.compiler "wrong" { extends = { require "tarski.calculus" }, from = require "dependent.universe",
  to = require "dependent.pi_codes", case "Type => pi u (x. u)" }
LUA
must_fail 1 check_spec
grep -q '^not ok .* - wrong: types_are_terms' stdout
END

finish
