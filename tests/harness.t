#!/usr/bin/env bash
# The test library itself: its checks must be able to fail.
. "$(dirname "$0")/lib/tap.sh"

# verdict BODY: what the library says of a promise with this body.
verdict() {
  bash -c '. "$ROOT/tests/lib/tap.sh"; ONLY=; promise title "$1"; finish' - "$1" 2>/dev/null | sed -n 1p || true
}

for body in 'false; true' 'false | true' 'must_fail 1 true' 'must_fail 1 sh -c "exit 2"' \
  'must_fail 1 sh -c "kill -SEGV \$\$"' 'must_fail 127 no-such-command' 'echo a >f; contains f b a' \
  'echo a >f; lacks f a b' 'lacks absent a' 'echo a >f; holds f b' 'equal a b'; do
  promise "this promise is broken: $body" "equal \"\$(verdict ${body@Q})\" 'not ok 1 - title'"
done

promise 'a failure with the right code is kept, with its output' '
  equal "$(verdict "must_fail 2 ls absent; contains stderr absent")" "ok 1 - title"
'

finish
