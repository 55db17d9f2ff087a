#!/usr/bin/env bash
# The exact message and exit code for each mistake in a program.
# needs: pipeline
. "$(dirname "$0")/lib/tap.sh"

# refuses TRANSLATOR CODE TITLE, with the program, a line `=>`, and the message on standard input.
refuses() {
  local translator=$1 code=$2 text
  text=$(cat)
  promise "$3" '
    sed "/^=>$/,\$d" <<<"$text" >program
    must_fail "$code" "$translator" program
    test ! -s stdout
    holds stderr "$(sed "0,/^=>$/d" <<<"$text")"
  '
}

refuses stlc 1 'a truth where a number belongs' <<'END'
1 + true
=>
program:1:5: error: expected type `nat`, but `true` has type `bool`
  1 + true
      ^~~~
END

refuses stlc 1 'a number as a condition' <<'END'
if 1 then 2 else 3
=>
program:1:4: error: expected type `bool`, but `1` has type `nat`
  if 1 then 2 else 3
     ^
END

refuses stlc 1 'branches of two types' <<'END'
if true then 1 else false
=>
program:1:21: error: expected type `nat`, but `false` has type `bool`
  if true then 1 else false
                      ^~~~~
END

refuses stlc 1 'the wrong argument, on a later line' <<'END'
let double = fun (n : nat) -> n + n in
let yes = true in
double yes
=>
program:3:8: error: expected type `nat`, but `yes` has type `bool`
  double yes
         ^~~
END

refuses stlc 1 'a number used as a function' <<'END'
1 2
=>
program:1:1: error: expected type `_ -> _`, but `1` has type `nat`
  1 2
  ^
END

refuses stlc 1 'an argument too many' <<'END'
let f = fun (x : nat) -> x in f 1 2
=>
program:1:31: error: expected type `nat -> _ -> _`, but `f` has type `nat -> nat`
  let f = fun (x : nat) -> x in f 1 2
                                ^
END

refuses stlc 1 'an argument too few' <<'END'
let f = fun (x : nat) -> x in f + 1
=>
program:1:31: error: expected type `nat`, but `f` has type `nat -> nat`
  let f = fun (x : nat) -> x in f + 1
                                ^
END

refuses stlc 1 'arguments written as a pair' <<'END'
let f = fun (x : nat) -> fun (y : nat) -> x in f(1, 2)
=>
program:1:49: error: expected type `nat`, but `(1, 2)` has type `nat * nat`
  let f = fun (x : nat) -> fun (y : nat) -> x in f(1, 2)
                                                  ^~~~~~
END

refuses stlc 1 'a number taken apart as a pair' <<'END'
let (a, b) = 1 in a
=>
program:1:14: error: expected type `_ * _`, but `1` has type `nat`
  let (a, b) = 1 in a
               ^
END

refuses stlc 1 'cases of two types' <<'END'
case inl bool 1 of inl x -> x | inr y -> y
=>
program:1:42: error: expected type `nat`, but `y` has type `bool`
  case inl bool 1 of inl x -> x | inr y -> y
                                           ^
END

refuses stlc 1 'a truth stored in the heap' <<'END'
1 := true
=>
program:1:6: error: expected type `nat`, but `true` has type `bool`
  1 := true
       ^~~~
END

refuses stlc 1 'a long term of the wrong type' <<'END'
1 + (fun (first : nat) -> fun (second : bool) -> first)
=>
program:1:6: error: expected type `nat`, but this has type `nat -> bool -> nat`
  1 + (fun (first : nat) -> fun (second : bool) -> first)
       ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
END

refuses stlc 1 'a type where a term belongs' <<'END'
1 + nat
=>
program:1:5: error: expected sort `exp`, but `nat` has sort `ty`
  1 + nat
      ^~~
END

refuses stlc 1 'a computation where only a value may stand' <<'END'
fst (1 + 1, 2)
=>
program:1:6: error: expected sort `val`, but `1 + 1` has sort `exp`
  fst (1 + 1, 2)
       ^~~~~
It is still to be computed. Bind it to a variable first, and write that here.
END

refuses stlc 1 'a function that returns itself' <<'END'
fix f (x : nat) -> f
=>
program:1:20: error: the type of `f` would have to contain itself
  fix f (x : nat) -> f
                     ^
END

refuses stlc 1 'a result type that nothing shows' <<'END'
fix f (x : nat) -> f x
=>
program:1:1: error: cannot infer the type of `fix f (x : nat) -> f x`; give it, as in `fix f (x : A) : B -> e`
  fix f (x : nat) -> f x
  ^~~~~~~~~~~~~~~~~~~~~~
END

refuses stlc 1 'the same, where no form has a place for it' <<'END'
(fix f (x : nat) -> f x) 1
=>
program:1:1: error: cannot infer the type of `(fix f (x : nat) -> f x) 1`; give it, as in `(term : type)`
  (fix f (x : nat) -> f x) 1
  ^~~~~~~~~~~~~~~~~~~~~~~~~~
END

refuses stlc 1 'a hole that nothing fills' <<'END'
fun (x : _) -> x
=>
program:1:10: error: cannot infer what `_` stands for; write it out
  fun (x : _) -> x
           ^
END

refuses stlc 1 'a misspelt variable' <<'END'
let count = 1 in cuont + 1
=>
program:1:18: error: unknown name `cuont`; did you mean `count`?
  let count = 1 in cuont + 1
                   ^~~~~
END

refuses stlc 1 'a variable outside its scope' <<'END'
(let x = 1 in x) + x
=>
program:1:20: error: unknown name `x`
  (let x = 1 in x) + x
                     ^
END

refuses stlc 1 'a capital in a type' <<'END'
fun (x : Nat) -> x
=>
program:1:10: error: unknown name `Nat`; did you mean `nat`?
  fun (x : Nat) -> x
           ^~~
END

refuses stlc 2 'a parameter with no type' <<'END'
fun x -> x
=>
program:1:5: error: expected `(`, but found `x`
  fun x -> x
      ^
The form is `fun (x : A) -> e`.
END

refuses stlc 2 'the wrong arrow' <<'END'
fun (x : nat) => x
=>
program:1:15: error: expected `->`, but found `=`
  fun (x : nat) => x
                ^
The form is `fun (x : A) -> e`.
END

refuses stlc 2 'a semicolon for `in`' <<'END'
let x = 1; x
=>
program:1:10: error: expected `in`, but found `;`
  let x = 1; x
           ^
The form is `let x = e in body`.
END

refuses stlc 2 'no `else`' <<'END'
if true then 1
=>
program:1:15: error: expected `else`, but the text ends here
  if true then 1
                ^
The form is `if c then t else f`.
END

refuses stlc 2 'a keyword as a name' <<'END'
let in = 1 in 2
=>
program:1:5: error: expected a name or `(`, but found `in`
  let in = 1 in 2
      ^~
The form is `let x = e in body`.
END

refuses stlc 2 'an open parenthesis' <<'END'
2 * (1 + 2
=>
program:1:5: error: this `(` is never closed
  2 * (1 + 2
      ^
END

refuses stlc 2 'a parenthesis too many' <<'END'
1 + 2)
=>
program:1:6: error: this `)` closes nothing
  1 + 2)
       ^
END

refuses stlc 2 'an operator that there is not' <<'END'
6 / 2
=>
program:1:3: error: expected an operator or the end of the program, but found `/`
  6 / 2
    ^
The operators are `:=`, `->`, `*`, `+`, `-`.
END

refuses stlc 2 'a comment from another language' <<'END'
// twice
2
=>
program:1:1: error: expected a term, but found `/`
  // twice
  ^
A comment starts with `--`.
END

refuses stlc 2 'a function as a bare argument' <<'END'
let f = fun (g : nat -> nat) -> g 1 in f fun (y : nat) -> y
=>
program:1:42: error: expected an operator or the end of the program, but found `fun`
  let f = fun (g : nat -> nat) -> g 1 in f fun (y : nat) -> y
                                           ^~~
If it starts an argument, put that in parentheses.
END

refuses stlc 2 'an empty file' <<'END'
=>
program:1:1: error: expected a term, but the text ends here
  
  ^
END

refuses stlc 1 'a numeral that is too large' <<'END'
99999999999
=>
program:1:1: error: this numeral is past the limit of 10,000,000
  99999999999
  ^~~~~~~~~~~
END

refuses imp 2 '`=` for `:=`' <<'END'
x = 1
=>
program:1:3: error: expected an operator or the end of the program, but found `=`
  x = 1
    ^
The operators are `;`, `:=`, `+`, `-`.
END

refuses imp 2 'a final semicolon' <<'END'
x := 1;
=>
program:1:8: error: expected a term, but the text ends here
  x := 1;
         ^
END

refuses imp 2 'no `end`' <<'END'
while x do x := x - 1
=>
program:1:22: error: expected `end`, but the text ends here
  while x do x := x - 1
                       ^
The form is `while a do c end`.
END

refuses imp 1 'an expression as a command' <<'END'
x + 1
=>
program:1:1: error: expected sort `cmd`, but `x + 1` has sort `aexp`
  x + 1
  ^~~~~
END

refuses imp 2 'a chain of assignments' <<'END'
x := y := 1
=>
program:1:8: error: this `:=` does not associate with the operator before it; add parentheses
  x := y := 1
         ^~
END

refuses imp 2 'the prefix notation' <<'END'
seq (assign 0 (num 1)) (while (var 0) skip)
=>
program:1:39: error: expected `do`, but found `skip`
  seq (assign 0 (num 1)) (while (var 0) skip)
                                        ^~~~
The form is `while a do c end`.
The program is in the prefix notation, which `--input prefix` reads.
END

refuses systemf 1 'no type argument' <<'END'
(fun [X] -> fun (x : X) -> x) 1
=>
program:1:2: error: expected type `nat -> _`, but `fun [X] -> fun (x : X) -> x` has type `forall X. X -> X`
  (fun [X] -> fun (x : X) -> x) 1
   ^~~~~~~~~~~~~~~~~~~~~~~~~~~
END

refuses systemf 1 'a type variable used as a number' <<'END'
fun [X] -> fun (x : X) -> x + 1
=>
program:1:27: error: expected type `nat`, but `x` has type `X`
  fun [X] -> fun (x : X) -> x + 1
                            ^
END

refuses systemf 1 'two type variables of one name' <<'END'
fun [X] -> fun (x : X) -> fun [X] -> fun (f : X -> X) -> f x
=>
program:1:60: error: expected type `X`, but `x` has type `X/2`
  fun [X] -> fun (x : X) -> fun [X] -> fun (f : X -> X) -> f x
                                                             ^
END

refuses systemf 1 'a hidden type that gets out' <<'END'
let [S, x] = pack [nat, 1] as exists S. S in (x, 1)
=>
program:1:46: error: `(x, 1)` has type `S * nat`, which would leave the scope of a variable in it
  let [S, x] = pack [nat, 1] as exists S. S in (x, 1)
                                               ^~~~~~
END

refuses linear 1 'a linear variable used twice' <<'END'
fun (x : unit) -> (x, x)
=>
program:1:23: error: `x` is used twice, but a linear variable is used exactly once
  fun (x : unit) -> (x, x)
                        ^
Its first use is at program:1:20.
END

refuses linear 1 'a linear variable not used' <<'END'
fun (x : unit) -> ()
=>
program:1:6: error: `x` is never used, but a linear variable is used exactly once
  fun (x : unit) -> ()
       ^
END

finish
