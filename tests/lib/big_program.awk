# awk -v shape=SHAPE -v size=N -f big_program.awk: a large program in the prefix notation. Standard error gets
# its number of nodes: one for each former, variable and numeral that is written.
function put(text, count) {
  printf "%s", text
  nodes += count
}
function repeat(text, count, times) { while (times-- > 0) put(text, count) }
function random(bound) { return (seed = (seed * 1103 + 12345) % 1000003) % bound }
function tree(leaves,    left) {
  if (leaves == 1) return random(2) ? put("(ret x)", 2) : put("(ret (nv " random(100) "))", 3)
  left = int(leaves / 2)
  put(random(2) ? "(add " : "(subtract ", 1)
  tree(left)
  put(" ", 0)
  tree(leaves - left)
  put(")", 0)
}
function commands(count,    left) {
  if (count == 1) return put("(assign " random(50) " (add (var " random(50) ") (num " random(100) ")))", 7)
  left = int(count / 2)
  put("(seq ", 1)
  commands(left)
  put("\n", 0)
  commands(count - left)
  put(")", 0)
}
BEGIN {
  if (shape == "sums") {
    put("let (ret (nv 1)) (x. ", 4)
    tree(size)
    put(")", 0)
  } else if (shape == "lets") {
    put("let (ret (nv 0)) (x. ", 4)
    repeat("let (add (ret x) (ret (nv 1))) (x.\n", 7, size)
    put("ret x", 2)
    repeat(")", 0, size + 1)
  } else if (shape == "functions") {
    repeat("ret (lambda nat (x.\n", 3, size)
    put("ret x", 2)
    repeat("))", 0, size)
  } else if (shape == "outermost") {
    put("let (ret (nv 1)) (y. ", 4)
    repeat("let (ret y) (x.\n", 3, size)
    put("ret y", 2)
    repeat(")", 0, size + 1)
  } else if (shape == "operands") {
    repeat("add (ret (nv 1)) (\n", 4, size)
    put("ret (nv 0)", 3)
    repeat(")", 0, size)
  } else if (shape == "commands") {
    commands(size)
  } else {
    exit 2
  }
  print ""
  print nodes >"/dev/stderr"
}
