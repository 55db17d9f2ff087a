#!/bin/sh
# Prints TAP. `make test` puts the translators on the PATH.
echo 1..3
for stage in 0 1 2; do
  answer=$(demo --run --stop-after $stage examples/answer.demo)
  [ "$answer" = 42 ] || printf 'not '
  echo "ok $((stage + 1)) - the example gives 42 after $stage passes"
done
