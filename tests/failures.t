#!/usr/bin/env bash
# What a failure says: its verdict, the evidence for it, and the hints. tests/wrong/ has the bundled compilers' turn.
. "$(dirname "$0")/lib/tap.sh"

# Writes spec.lua from standard input, after a line that defines the short names.
spec() {
  cp "$ROOT"/tests/fixtures/small/{nat,bool}.lua .
  echo 'local py, nat, bool = require "pyrosome", require "nat", require "bool"
    local sort, term, equation, lemma, case = py.sort, py.term, py.equation, py.lemma, py.case' | tr '\n' ';' >spec.lua
  { echo && cat; } >>spec.lua
}

# fails [OPTION...], with the spec on standard input.
fails() {
  spec
  must_fail 1 timeout 60 pyrosome check --quiet "$@" spec.lua
}

# Prints each YAML block of standard input as the TAP harness reads it, a line for each string.
read_blocks() {
  perl -MTAP::Parser::YAMLish::Reader -0777 -ne '
    sub flatten {
      my ($path, $value) = @_;
      return print "$path=$value\n" unless ref $value;
      return map { flatten("$path.$_", $value->[$_]) } 0 .. $#$value if ref $value eq "ARRAY";
      flatten("$path.$_", $value->{$_}) for sort keys %$value;
    }
    for my $block (/^(  ---\n.*?^  \.\.\.\n)/gms) {
      my @lines = map { substr $_, 2 } split /\n/, $block;
      flatten("", TAP::Parser::YAMLish::Reader->new->read(sub { shift @lines }));
    }'
}

GROUP='sort "g", term "e : g", term "a b : g |- mul a b : g", term "a : g |- inv a : g",
  equation "assoc" "a b c : g |- mul (mul a b) c = mul a (mul b c)",
  equation "unit" "a : g |- mul e a = a", equation "inverse" "a : g |- mul (inv a) a = e"'

promise 'the model against commutativity is a group, and it does not commute where it says' <<'END'
fails <<<"py.language 'groups' { $GROUP, lemma 'commute' 'a b : g |- mul a b = mul b a' }"
contains stdout 'verdict: "false"' 'g = {0, 1, 2, 3, 4, 5}'
lua5.4 -e '
  local text, mul, inv = io.read "a", {}, {}
  for a, b, c in text:gmatch "mul (%d) (%d) = (%d)" do mul[a .. b] = c end
  for a, b in text:gmatch "inv (%d) = (%d)" do inv[a] = b end
  local e = text:match "\"e = (%d)"
  for n = 0, 215 do
    local a, b, c = tostring(n % 6), tostring(n // 6 % 6), tostring(n // 36)
    assert(mul[mul[a .. b] .. c] == mul[a .. mul[b .. c]] and mul[e .. a] == a and mul[inv[a] .. a] == e)
  end
  local a, b, left, right = text:match "at a = (%d), b = (%d), the left side is (%d) and the right side is (%d)"
  assert(mul[a .. b] == left and mul[b .. a] == right and left ~= right)' <stdout
END

promise 'a true lemma that the budget cannot reach is not called false' <<'END'
fails --fuel 1 <<<"py.language 'groups' { $GROUP, lemma 'swap' 'a b : g |- inv (mul a b) = mul (inv b) (inv a)' }"
contains stdout 'verdict: "not proved"' 'completion: "ran out of budget"' '--fuel or py.budget raises it'
lacks stdout 'model:' 'counterexample:'
succeeds pyrosome check spec.lua
END

promise 'nor is any obligation of a right compiler' <<'END'
must_fail 1 pyrosome check --quiet --fuel 4 "$ROOT/specs/imp/pipeline.lua"
(($(grep -c 'verdict: "not proved"' stdout) >= 10))
contains stdout 'instances, and in each the two sides end alike'
lacks stdout 'verdict: "false"' 'instance:'
END

promise 'code that acts alike, but that no law equates, gets a hint and is not called wrong' <<'END'
fails <<'SPEC'
local source = py.language "source" { sort "E", term "one : E", term "e : E |- keep e : E",
  equation "kept" "e : E |- keep e = e" }
local machine = py.language "machine" { extends = nat, sort "code", term "step : code", term "skip : code",
  term "a b : code |- seq a b : code", term "c : code, n : nat |- exec c n : nat",
  equation "exec_step" "n : nat |- exec step n = succ n", equation "exec_skip" "n : nat |- exec skip n = n",
  equation "exec_seq" "a b : code, n : nat |- exec (seq a b) n = exec b (exec a n)" }
local pass = py.compiler "pass" { from = source, to = machine, case "E => code", case "one => step",
  case "keep e => seq e skip" }
return py.pipeline "whole" { passes = { pass }, program = "E" }
SPEC
contains stdout 'model:' 'hint: "the target has no equation of this sort'
lacks stdout 'result is wrong'
END

promise 'an eta law is not even doubted' <<'END'
must_fail 1 pyrosome check --quiet --fuel 5 "$ROOT/specs/systemf/universals.lua"
contains stdout 'polymorphic.core.values: snoc_eta'
lacks stdout 'verdict: "false"' 'instance:'
END

promise 'an equation between numerals that the target equates is not called false' <<'END'
fails --fuel 1 <<'SPEC'
local parity = py.language "parity" { extends = nat, term "x : nat |- h x : nat",
  equation "up" "x : nat |- h x = succ (succ x)", equation "same" "x : nat |- h x = x" }
local source = py.language "source" { extends = parity, equation "even" "6 = 0" }
py.pipeline "p" { passes = { py.compiler "c" { from = source, to = parity } }, program = "nat" }
SPEC
contains stdout 'c: even'
lacks stdout 'verdict: "false"'
succeeds pyrosome check spec.lua
END

promise 'nor one whose results are equal, and only print differently' <<'END'
fails --fuel 1 <<'SPEC'
local bags = py.language "bags" { extends = nat, sort "bag", term "n : nat |- one n : bag",
  term "a b : bag |- both a b : bag", equation "commute" "a b : bag |- both a b = both b a",
  equation "assoc" "a b c : bag |- both (both a b) c = both a (both b c)",
  run = { show = { { "n : nat |- one n", "{n}" }, { "a b : bag |- both a b", "{a} {b}" } } } }
local source = py.language "source" { extends = bags,
  equation "reverse" "a b c d : bag |- both a (both b (both c d)) = both d (both c (both b a))" }
py.pipeline "p" { passes = { py.compiler "c" { from = source, to = bags } }, program = "bag" }
SPEC
contains stdout 'c: reverse'
lacks stdout 'verdict: "false"'
succeeds pyrosome check spec.lua
END

promise 'nor a lemma that says that a language collapses' <<'END'
sed '/proof "collapse"/d' "$ROOT/tests/examples/accept/collapsing_heap.lua" >spec.lua
must_fail 1 pyrosome check --quiet --fuel 1 spec.lua
contains stdout 'collapsing_heap: collapse' 'verdict: "not proved"'
END

promise 'what needs induction does not follow, and the hint says so' <<'END'
fails <<<'py.language "a" { extends = nat, lemma "commute" "m n : nat |- plus m n = plus n m" }'
contains stdout 'it does not follow from the rules before it' 'in each the two sides end alike' 'by induction'
fails <<<'py.language "a" { extends = nat, lemma "double" "n : nat |- plus n n = n" }'
contains stdout 'with: "n := 1"' 'left_gives: "2"' 'right_gives: "1"'
lacks stdout 'by induction'
END

promise 'a premise with no witness is named, and a model gives each dependent sort its elements' <<'END'
fails <<'SPEC'
py.language "a" { extends = nat, sort "m n : nat |- less m n", term "n : nat |- least : less 0 (succ n)",
  term "m n : nat |- max m n : nat", equation "max_less" "m n : nat, p : less m n |- max m n = n",
  lemma "upwards" "max 0 1 = 1", lemma "downwards" "max 1 0 = 0" }
SPEC
lacks stdout upwards
contains stdout 'rule: "max_less: ' 'at: "max 1 0"' 'its premise `p : less 1 0` has no witness' 'less 1 0 = {}'
END

promise 'a rule that comes too late is named' <<'END'
fails <<<'py.language "a" { extends = bool, lemma "twice" "not (not yes) = yes", equation "not_no" "not no = yes" }'
contains stdout 'rule: "not_no: ' 'it comes later'
END

promise 'the difference is the smallest place that holds all of it' <<'END'
fails <<<'py.language "a" { extends = nat, lemma "l" "a b c : nat |- succ (plus a (plus b c)) = succ (plus a (plus c b))" }'
read_blocks <stdout >entries
contains entries $'.difference.left=plus b c\n.difference.right=plus c b\n'
END

promise 'a wrong link in the written proof of a true lemma is blamed, and not the lemma' <<'END'
fails <<<'py.language "a" { extends = nat, lemma "l" "n : nat |- plus 1 n = succ n", py.proof "l" { "plus n 1" } }'
contains stdout 'verdict: "not proved"' 'the written proof is wrong' 'model:' \
  'stuck_at: "link 1 of 2 in the written proof: plus 1 n = plus n 1"'
END

promise 'the rules that keep rewriting going are named' <<'END'
fails --fuel 2000 <<'SPEC'
py.language "a" { extends = nat, term "n : nat |- count n : nat", term "n : nat |- next n : nat",
  equation "step" "n : nat |- count n = next (succ n)", equation "again" "n : nat |- next n = count n",
  lemma "l" "count 0 = 0" }
SPEC
contains stdout 'what keeps it going is' '`step`' '`again`' 'left: "count 0"'
END

promise 'constants are results only if a pipeline declares them distinct' <<'END'
choice='local to = py.language "to" { extends = { require "stlc.booleans" } }
  local from = py.language "from" { extends = to, substitution = true, term "a b : exp G A |- first a b : exp G A",
    equation "first_ret" "u v : val G A |- first (ret u) (ret v) = ret u" }
  local c = py.compiler "c" { from = from, to = to, case "first a b => b" }'
fails <<<"$choice"
contains stdout 'verdict: "not proved"' 'the instance suggests' 'instance:' 'hint: "check a pipeline'
fails <<<"$choice py.pipeline 'p' { passes = { c }, program = 'exp emp A', distinct = { 'ret true', 'ret false' } }"
contains stdout 'verdict: "false"' 'counterexample:' 'it drops `a`' '_gives: "ret true"' '_gives: "ret false"'
END

promise 'a fault that small numerals hide is found' <<'END'
fails <<'SPEC'
local to = require "naturals.arithmetic"
local from = py.language "from" { extends = to, term "x : natural |- same x : natural",
  equation "e" "x : natural |- same x = x" }
py.compiler "c" { from = from, to = to, case "same x => minus x (minus x 9)" }
SPEC
contains stdout 'with: "x := 10"' 'left_gives: "9"' 'right_gives: "10"'
END

promise 'a program that overflows a number, or prints without end, does not stop the check' <<'END'
for image in 'times (big (big (big (succ (succ x))))) 0' 'tree 100 x'; do
  fails --fuel 300 <<SPEC
local to = py.language "to" { extends = require "naturals.arithmetic", term "x : natural |- big x : natural",
  equation "power" "x : natural |- big x = times (times x x) (times x x)",
  term "a b : natural |- fork a b : natural", term "n x : natural |- tree n x : natural",
  equation "leaf" "x : natural |- tree 0 x = x", equation "grow" "n x : natural |- tree (succ n) x = tree n (fork x x)",
  sort "box", term "x : natural |- done x : box", run = { show = { "x : natural |- done x", "{x}" } } }
local from = py.language "from" { extends = to, term "x : natural |- g x : natural", equation "e" "x : natural |- g x = 1" }
py.pipeline "p" { passes = { py.compiler "c" { from = from, to = to, case "g x => $image" } }, program = "box" }
SPEC
  contains stdout 'c: e' '# 1 of'
  equal "$(cat stderr)" ''
  (($(wc -c <stdout) < 5000))
done
END

promise 'a block is YAML, whatever the names hold' <<'END'
mkdir $'odd: "folder" #\xff\\\n- x'
cd odd*
fails <<'SPEC'
local name = 'a: "b" # \\ \n  ...\n- \t\1\127 \u{85}\u{2028}\u{FEFF}\u{FFFF} é'
local to = py.language(name) { extends = bool, term "b : bool |- é' b : bool", equation(name) "é' yes = no" }
local from = py.language "from" { extends = bool, term "b : bool |- f b : bool", equation(name) "b : bool |- f b = not b" }
py.compiler(name) { from = from, to = to, case "f b => -- a: \"comment\"\n é' (no : bool)" }
SPEC
must_fail 1 pyrosome check --quiet "$PWD/spec.lua"
equal "$(grep -c '^ *\.\.\.$' stdout)" 1
iconv -f UTF-8 -t UTF-8 stdout >valid
perl -CI -ne 'die $_ if /[\x00-\x09\x0b-\x1f\x7f-\x9f\x{2028}\x{2029}\x{feff}\x{ffff}]/' <stdout
perl -ne 'die $_ if /^ / && !/^ +(---|\.\.\.|\w+:|(\w+:|-) "([^"\\]|\\(["\\]|x[0-9a-f]{2}|u[0-9a-f]{4}))*")$/' stdout
read_blocks <stdout >entries
contains entries ".suspect.place=$PWD/spec.lua:5:" $'.instance.translated_by=a: "b" # \\ \n  ...\n- \t' \
  ".cases.0=f b => é' (no : bool)  -- $PWD/spec.lua:5:" '.model.0=bool = {0, 1}'
END

promise 'make pipeline, explain and the report say what check says' <<'END'
mkdir specs
(cd specs && spec <<<'py.compiler "c" { from = nat, to = nat, case "plus m n => succ (plus m n)" }')
must_fail 1 pyrosome check --quiet specs/spec.lua
sed -n '/^  ---$/,/^  \.\.\.$/p' stdout >block
contains block 'counterexample:' 'suspect:'
must_fail 2 make_specs
sed -n '/^  ---$/,/^  \.\.\.$/p' stdout | diff block -
sed '1d; $d; s/^ *//' block >lines
must_fail 1 pyrosome explain specs/spec.lua 'c: plus_zero'
while read -r line; do contains stdout "$line"; done <lines
succeeds make -f "$ROOT/build.mk" report SPECS=specs BUILD=out TOOL_BUILD="$BUILD"
sed 's/&#34;/"/g; s/&#39;/'"'"'/g; s/&#62;/>/g' out/report.html >page
while read -r value; do contains page "<code>$value</code>"; done < <(cut -s -d '"' -f 2 lines)
END

finish
