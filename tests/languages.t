#!/usr/bin/env bash
# Languages and compilers unlike the bundled ones verify with no written proof, and their wrong variants do not.
. "$(dirname "$0")/lib/tap.sh"

LANGUAGES=$ROOT/tests/fixtures/languages

for spec in "$LANGUAGES"/*.lua; do
  promise "$(basename "$spec") verifies with no written proof" '
    lacks "$spec" proof
    succeeds pyrosome check --quiet "$spec"
  '
done

# changed SPEC OLD NEW: writes spec.lua.
changed() {
  local text
  text=$(cat "$LANGUAGES/$1")
  contains "$LANGUAGES/$1" "$2"
  printf '%s\n' "${text/"$2"/"$3"}" >spec.lua
}

promise 'the sort of substitutions may name its two contexts in either order' <<'END'
  context='(Γ|Δ|Θ|Ξ|nil|\(cons T (Γ|Δ)\))'
  sed -E "s/Tms $context $context/Tms \3 \1/g" "$LANGUAGES/mirrored.lua" >spec.lua
  contains spec.lua 'π : Tms Γ (cons T Γ)'
  succeeds pyrosome check --quiet spec.lua
  succeeds pyrosome show --generated spec.lua at/λ
  contains stdout 'at (λ b) σ = λ (x. at b (push x (o σ π)))'
END

promise 'a loop that forgets to go round again is refused' <<'END'
  changed loops.lua '(y. jmp loop tt)' '(y. jmp k tt)'
  must_fail 1 pyrosome check --quiet --fuel 20000 spec.lua
  contains stdout 'cps_while: unroll' '# 1 of'
END

promise 'a variable that is used is not taken for one that was weakened away' <<'END'
  changed weakened_patterns.lua '(x. wr (nv 0) x (jmp k (nv 1)))' '(x. wr (nv 0) x (jmp k x))'
  must_fail 1 pyrosome check --quiet --fuel 20000 spec.lua
  contains stdout 'cell_blocks: a' '# 1 of'
END

promise 'a linear pair that is put back together the other way round is not taken for itself' <<'END'
  changed linear_eta.lua 'let_pair e (x y. ret (pair x y)) = e' 'let_pair e (x y. ret (pair y x)) = e'
  sed -i '/pair_id/s/prod A B/prod A A/' spec.lua
  must_fail 1 pyrosome check --quiet --fuel 20000 spec.lua
  contains stdout 'cps_etas: pair_id' '# 1 of'
END

promise 'evidence that the rules cannot give is not inferred' <<'END'
  changed indices.lua 'monus m 0 = m' 'monus m 1 = m'
  must_fail 1 pyrosome check --quiet spec.lua
  contains stderr 'cannot infer the argument `p : le 1 m` of `monus`'
END

finish
