# How fast a translator parses, checks, translates and prints. Nodes are those of the prefix notation.
. "$(dirname "$0")/../lib/bench.sh"

# speed TRANSLATOR SHAPE SIZE TITLE
speed() {
  local syntax print
  awk -v shape="$2" -v size="$3" -f "$ROOT/tests/lib/big_program.awk" >prefix 2>nodes
  "$1" --input prefix --stop-after 0 prefix >concrete
  "$1" --input prefix --stop-after 0 --run prefix | sed 's/^x//' >answer
  for syntax in prefix concrete; do
    print=()
    [[ $syntax == concrete ]] || print=(--prefix)
    measure "$1" --input $syntax "${print[@]}" $syntax
    "$1" --input $syntax --from "$([[ $1 == imp ]] && echo 1 || echo 2)" --run stdout | diff answer -
    row "$1: $4, $syntax ($(($(wc -c <stdout) / $(cat nodes))) bytes out a node)" \
      "$(calc "$(cat nodes) / $CPU")" nodes/s at-least 500000
  done
}

speed stlc sums 30000 'a tree of sums'
speed stlc lets 10000 'a chain of lets'
speed imp commands 15000 assignments
