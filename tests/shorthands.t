#!/usr/bin/env bash
# The rules that `substitution = true` and py.context generate, and their errors.
. "$(dirname "$0")/lib/tap.sh"
. "$ROOT/tests/lib/metaprograms.sh"

promise 'a substitution is lifted under each binder, and leaves closed arguments alone' <<'END'
verifies <<'LUA'
written(py.language "l" { extends = { require "core.blocks", require "data.numbers" }, substitution = true,
  term "n : natural, v : val G A, two : blk (ext (ext G A) nat), code : blk (ext emp A) |- op n v two code : blk G",
  term "closed : val emp nat",
  term "g : sub G H, e : blk H |- delay g e : blk G",
})
LUA
contains stderr \
  "blk_subst/op: blk_subst g (op n v two code) = op n (val_subst g v) (blk_subst (snoc (cmp wkn (snoc (cmp wkn g) hd)) hd) two) code" \
  "blk_subst/delay: blk_subst g' (delay g e) = delay (cmp g' g) e"
lacks stderr subst/closed
END

promise 'each equation comes right after its former' <<'END'
verifies <<<'written(require "stlc.functions")'
equal "$(grep -o '|- [a-z]*\|^[a-z_/]*:' stderr | tr '\n' ' ')" '|- arrow |- lambda val_subst/lambda: |- app exp_subst/app: beta: '
END

promise 'with dependent sorts, the types among the arguments are substituted too' <<'END'
verifies <<<'written(require "dependent.pi")'
contains stderr 'ty_subst g (Pi A B) = Pi (ty_subst g A) (ty_subst (snoc (cmp wkn g) hd) B)' \
  'tm_subst g (lam A e) = lam (ty_subst g A) (tm_subst (snoc (cmp wkn g) hd) e)'
END

promise 'with two calculi, a former gets an equation for each' <<'END'
verifies <<<'written(require "systemf.universals")'
contains stderr 'val_subst/Lam: val_subst g (Lam e) = Lam (exp_subst (sub_ty_subst ty_wkn g) e)' \
  'val_ty_subst/Lam: val_ty_subst d (Lam e) = Lam (exp_ty_subst (ty_snoc (ty_cmp ty_wkn d) ty_hd) e)' \
  'exp_subst/inst: exp_subst g (inst e B) = inst (exp_subst g e) B' \
  'exp_ty_subst/inst: exp_ty_subst d (inst e B) = inst (exp_ty_subst d e) (ty_subst d B)'
END

promise 'a former may come before the action that it needs, whose arguments may be in either order' <<'END'
verifies <<'LUA'
written(py.language "l" { extends = require "core.values", substitution = true,
  calculus = { actions = { cmd = "under" } },
  sort "G : env |- cmd G", term "thunk : ty",
  term "c : cmd G |- delay c : val G thunk",
  term "g : sub G H, c : cmd H |- under c g : cmd G",
})
LUA
contains stderr 'val_subst/delay: val_subst g (delay c) = delay (under c g)'
lacks stderr under/under
END

promise 'substitution names the former and the argument that it cannot pass' <<'END'
refuses 'spec.lua:3:' '`delay`' '`c` is a `cmd`' 'no action' <<'LUA'
py.language "l" { extends = require "core.values", substitution = true, sort "G : env |- cmd G",
  term "c : cmd G |- delay c : val G A" }
LUA
refuses 'spec.lua:4:' '`odd`' '`v` mentions `G`' <<'LUA'
py.language "l" { extends = require "core.values", substitution = true,
  term "G H : env |- both G H : env",
  term "v : val (both emp G) A |- odd v : val G A" }
LUA
refuses 'spec.lua:3:' '`emp` cannot be `head`' <<'LUA'
py.language "l" { extends = require "core.values", substitution = true, calculus = { head = "emp" },
  term "v : val (ext G A) A |- bind v : val G A" }
LUA
refuses 'spec.lua:2:' 'needs a calculus' <<<'py.language "l" { substitution = true, sort "s" }'
refuses 'spec.lua:2:' 'must be a boolean' <<<'py.language "l" { substitution = "yes" }'
END

promise 'a context gives a frame and its plug equation' <<'END'
verifies <<<'written(require "stlc.application") written(require "stlc.let") written(require "imp.contexts")'
contains stderr 'plug/app_left: plug (app_left E e) e'"'"' = app (plug E e'"'"') e' \
  'plug/app_right: plug (app_right v E) e = app (ret v) (plug E e)' \
  'v : val G (arrow A B)' 'body : exp (ext G A) B' \
  'plug/add_right: plug (add_right v E) a = add (num v) (plug E a)'
END

promise "a context's names may be those of the former's inferred arguments" <<'END'
verifies <<'LUA'
written(py.language "l" { extends = require "stlc.application", context "flipped" "app A Ehole", context "b" "app E G" })
LUA
contains stderr 'plug (flipped A Ehole) e = app A (plug Ehole e)' 'plug (b E G) e = app (plug E e) G'
END

promise 'a frame may lead from one sort of contexts to another' <<'END'
verifies <<'LUA'
written(py.language "l" { evaluation = { { sort = "actx", plug = "plug" }, { sort = "cctx", plug = "fill" } },
  sort "aexp", sort "cmd", sort "actx", sort "cctx",
  term "E : actx, a : aexp |- plug E a : aexp", term "E : cctx, a : aexp |- fill E a : cmd",
  term "a : aexp |- print a : cmd", term "c d : cmd |- seq c d : cmd",
  context "print_at" "print E", context "seq_at" "seq E d",
})
LUA
contains stderr 'E : actx |- print_at E : cctx' 'fill (print_at E) a = print (plug E a)' \
  'fill (seq_at E d) a = seq (fill E a) d'
END

promise 'a wrong context is refused at the word that is wrong' <<'END'
wrong() {
  refuses "${@:2}" <<LUA
py.language "l" { extends = require "stlc.language",
context "c" "$1" }
LUA
}
wrong 'ap E e' spec.lua:3:14: 'did you mean `app`'
wrong 'app E' spec.lua:3: 'takes 2 arguments'
wrong 'app f e' spec.lua:3: 'no hole'
wrong 'app E E2' spec.lua:3:20: 'one hole'
wrong 'if E t t' spec.lua:3:21: 'named `t`'
wrong 'app (ret v) E' spec.lua:3:18: 'a name for each argument'
wrong 'let e E' spec.lua:3:20: 'not in the context of the whole'
wrong 'ret E' spec.lua:3:18: 'is a `val`'
wrong 'lambda A E' spec.lua:3:23: '`lambda` gives a `val`'
wrong 'make_inl v E' spec.lua:3:23: 'no `value` that gives a `ty`'
wrong '' spec.lua:3: 'like "app v E"'
refuses 'spec.lua:2:' 'needs `evaluation' <<<'py.language "l" { extends = require "stlc.functions", context "c" "app E e" }'
refuses 'spec.lua:2:' 'that of a former' <<<'py.language "l" { extends = require "stlc.let", context "a b" "let E e" }'
END

promise 'a wrong `evaluation` is refused' <<'END'
wrong() { refuses spec.lua:2: "$2" <<<"py.language 'l' { extends = require 'stlc.let', evaluation = { $1 } }"; }
wrong 'sort = "ectx"' 'needs `sort` and `plug`'
wrong 'sort = "ectx", plug = "plug", hole = "hole"' 'no part `hole`'
wrong 'sort = "ectx", plug = "let"' '`let` cannot be `plug`'
wrong 'sort = "ectx", plug = "plug", value = "let"' '`let` cannot be `value`'
wrong 'sort = "ectx", plug = "plugg"' 'did you mean `plug`'
END

finish
