#!/usr/bin/env bash
# What the notation's sugar stands for, what is inferred, and what is said when that fails.
. "$(dirname "$0")/lib/tap.sh"

STLC='require "stlc.language"'
CLOSURES='require "closures.jumps"'
SYSTEMF='require "systemf.universals", require "systemf.existentials", require "systemf.polymorphic"(require "stlc.language")'
DEPENDENT='require "dependent.pi"'
VECTORS='require "naturals.vectors"'

# means BASES, with lines `PREMISES |- SUGAR <=> EXPLICIT` on standard input: both are the very same term.
means() {
  local line
  {
    echo "local py = require 'pyrosome'"
    echo "local language = py.language 'test' { extends = { $1 } }"
    while read -r line; do
      echo "assert(py.same(language:phrase[[${line% <=> *}]].left,"
      echo "  language:phrase[[${line%%|-*}|- ${line#* <=> }]].left), [[$line]])"
    done
  } >spec.lua
  succeeds pyrosome check --quiet spec.lua
}

# rule BASES ITEM TEXT: writes a spec whose third line is the text.
rule() { printf 'local py = require "pyrosome"\npy.language "test" { extends = { %s }, py.%s [[\n%s]] }\n' "$@" >spec.lua; }

accepts() {
  rule "$@"
  succeeds pyrosome check --quiet spec.lua
}

# refuses CODE BASES ITEM TEXT COLUMN MESSAGE...
refuses() {
  rule "$2" "$3" "$4"
  must_fail "$1" pyrosome check --quiet spec.lua
  contains stderr "spec.lua:3:$5: error: " "${@:6}"
}

promise 'a named variable is the head, weakened once for each binder in between' <<'END'
means "$STLC" <<'TERMS'
G : env |- (lambda nat (x. ret x) : val G _) <=> (lambda nat (ret hd) : val G _)
G : env |- (x y z. x : val (ext (ext (ext G nat) bool) unit) _) <=> (val_subst wkn (val_subst wkn hd) : val (ext (ext (ext G nat) bool) unit) _)
G : env |- (x x. x : val (ext (ext G nat) bool) _) <=> (hd : val (ext (ext G nat) bool) _)
G : env |- (x. lambda bool (ret x) : val (ext G nat) _) <=> (lambda bool (ret (val_subst wkn hd)) : val (ext G nat) _)
G : env |- (tt. tt : val (ext G nat) _) <=> (hd : val (ext G nat) _)
v : val G nat |- (v. v : val (ext G bool) _) <=> (hd : val (ext G bool) _)
TERMS
END

promise 'a metavariable is weakened under names, and braces replace its last variables' <<'END'
means "$STLC" <<'TERMS'
e : exp G A |- lambda nat (x. e) <=> lambda nat (exp_subst wkn e)
e : exp (ext G A) B |- (lambda A (x. e{x}) : val G _) <=> lambda A e
e : exp (ext G A) B, v : val G A |- (e{v} : exp G B) <=> exp_subst (snoc id v) e
e : exp (ext (ext G A) A) B |- (x y. e{y, x} : exp (ext (ext G A) A) B) <=> (x y. exp_subst (snoc (snoc (cmp wkn wkn) y) x) e : exp (ext (ext G A) A) B)
e : exp (ext emp A) B, v : val G A |- (e{v} : exp G B) <=> exp_subst (snoc forget v) e
TERMS
END

promise 'holes, ascriptions, given arguments and numerals' <<'END'
means "$STLC" <<'TERMS'
G : env |- (app (ret (lambda _ (x. ret x))) (ret tt) : exp G _) <=> (app (ret (lambda unit (ret hd))) (ret tt) : exp G unit)
G : env |- wkn{G := G, A := nat} <=> (wkn : sub (ext G nat) G)
|- (2 : natural) <=> succ (succ zero)
TERMS
END

promise 'type variables are named like term variables, and may share their names' <<'END'
means "$SYSTEMF" <<'TERMS'
D : ty_env |- (All (X. All (Y. arrow X Y)) : ty D) <=> (All (All (arrow (ty_subst ty_wkn ty_hd) ty_hd)) : ty D)
G : env D |- (Lam (a. ret (lambda a (a. ret a))) : val D G _) <=> (Lam (ret (lambda ty_hd (ret hd))) : val D G _)
A : ty (ty_ext D), B : ty D |- (A{B} : ty D) <=> ty_subst (ty_snoc ty_id B) A
TERMS
END

promise 'a type is carried out from under a type binder, even from inside another' <<'END'
accepts "$SYSTEMF" 'equation "e"' 'p : exp D G (Exists B), e : exp D G (arrow bool unit)
  |- e = inst (unpack p (X x. ret (Lam (Y. ret (lambda Y (y. ret tt)))))) bool'
END

promise 'sorts need agree only up to earlier equations' <<'END'
accepts "$VECTORS" 'equation "e"' 'v : vec 2 |- append nil v = append v nil'
accepts "$DEPENDENT" 'lemma "e"' 'A : ty G, a : tm G A |- app (lam A (x. x)) a = a'
refuses 1 "$VECTORS" 'equation "e"' 'v : vec 2 |- append v v = v' 27 'expected a term of sort `vec 4`, but `v` has sort `vec 2`'
END

promise 'sorts whose normal forms differ are left to the prover' <<'END'
cat >spec.lua <<'SPEC'
local py = require "pyrosome"
py.language "test" {
  py.sort "size", py.term "m n : size |- both m n : size", py.sort "n : size |- box n",
  py.equation "commute" "m n : size |- both m n = both n m",
  py.equation "e" "m n : size, a : box (both m n), b : box (both n m) |- a = b",
}
SPEC
succeeds pyrosome check --quiet spec.lua
sed -i /commute/d spec.lua
must_fail 1 pyrosome check --quiet spec.lua
contains stderr 'but `b` has sort `box (both n m)`'
END

promise 'premises may come in any order, and an index that is left open holds for all' <<'END'
accepts "$VECTORS" term 'v : vec n, n : natural |- reverse v : vec n'
accepts "$STLC" 'lemma "e"' 'app (ret (lambda unit (x. ret x))) (ret tt) = ret tt'
accepts "$STLC" term 'env : env |- marker : val env nat'
END

promise 'a hole in a side of an equation never holds for all' <<'END'
refuses 1 "$STLC" 'equation "e"' 'nv _ = nv 0 : val G nat' 4 'cannot infer what `_` stands for'
END

promise 'a misspelt name gets the nearest one in scope' <<'END'
refuses 2 "$STLC" 'equation "e"' 'v : val G A |- lamda A (x. ret x) = v' 16 'unknown name `lamda`; did you mean `lambda`?'
refuses 2 "$STLC" 'equation "e"' 'lambda nat (count. ret cuont) = _' 24 'did you mean `count`?'
refuses 2 "$STLC" term 'v : val G A |- wrap v B : val G A' 23 'unknown name `B`' 'only if it stands in a sort'
refuses 2 "$STLC" 'equation "e"' 'ret beta = ret tt' 5 '`beta` is an equation, not a former'
END

promise 'a wrong shape is a malformed spec' <<'END'
refuses 2 "$STLC" 'equation "e"' 'e : exp G A |- app e = e' 16 '`app` takes 2 arguments, but is given 1'
refuses 2 "$STLC" 'equation "e"' 'wkn{B := nat} = wkn' 5 '`wkn` has no inferred argument named `B`'
refuses 2 "$STLC" term 'v : val G A, v : ty |- wrap v : ty' 14 'two premises named `v`'
refuses 2 "$STLC" term 'A : ty |- twice A A : ty' 19 '`A` is an argument of `twice` twice'
refuses 2 "$STLC" term 'A : ty |- list (arrow A A) : ty' 17 'must be a metavariable'
refuses 2 "$STLC" term 'A : ty |- list A' 11 'needs its sort'
refuses 2 "$STLC" 'equation "e"' 'exp G nat = nat' 13 'expected a sort, but `nat` is a term'
END

promise 'a mismatch says what was expected and what was found, where it was found' <<'END'
refuses 1 "$STLC" 'equation "e"' 'e : exp G A |- app e e = e' 20 'expected a term of sort `exp G (arrow A A)`, but `e` has sort `exp G A`'
refuses 1 "$STLC" 'equation "e"' 'e : exp G A |- lambda bool (x. e) = lambda nat (x. e)' 44 'expected `bool` here, but found `nat`'
refuses 1 "$SYSTEMF" 'equation "e"' 'Lam (X. ret (Lam (Y. ret (lambda X (x. app (ret (lambda Y (y. ret y))) (ret x)))))) = _' 77 ' Y`, but `x` has sort' ' X`'
END

promise 'a name is an error where there is no such variable, or it is out of reach' <<'END'
refuses 1 "$STLC" 'equation "e"' 'lambda nat (x y. ret x) = _ : val emp _' 13 '2 names are given here, but there is only 1 variable'
refuses 1 "$STLC" 'equation "e"' 'v : val G nat |- v{v} = v' 18 '`v` does not have 1 variable to replace'
refuses 1 "$CLOSURES" 'equation "e"' 'k. closure A (p. jmp k (snd p)) tt = hd : val (ext G (neg A)) (neg A)' 22 '`k` is out of reach'
END

promise 'a term 100,000 deep, with as many binders, and the numeral 100,000' <<'END'
cat >spec.lua <<'SPEC'
local language, n = require "stlc.language", 100000
language:phrase("ret (lambda nat (y. " .. ("let (ret tt) (x. "):rep(n) .. "ret y" .. (")"):rep(n + 2) .. " : exp emp _")
language:phrase("nv 100000 : val emp nat")
SPEC
succeeds pyrosome check --quiet spec.lua
END

promise 'a metavariable that is given too few replacements shows its context' <<'END'
  refuses 1 "$STLC" "lemma 'l'" 'e : exp (ext (ext G A) B) C, v : val G B |- let (ret v) (x. let (ret x) (y. e{x})) = _' 77 \
    '`e` needs the context `ext G A` before the variables that are replaced, but this place starts with `ext G B`' \
    'Its sort is `exp (ext (ext G A) B) C`.'
END

promise 'sorts that no equation can mend are not blamed on the budget' <<'END'
  refuses 1 "$STLC" "lemma 'l'" 'e : exp G B, v : val G A |- let (ret v) e = e' 41 'but `e` has sort `exp G B`'
  lacks stderr budget
END

finish
