# TAP for bash. A test script sources this file, states its promises, and ends with `finish`:
#
#   . "$(dirname "$0")/lib/tap.sh"
#   promise 'a missing file is named' '
#     must_fail 2 pyrosome check absent.lua
#     contains stderr absent.lua
#   '
#   finish
#
# Each promise runs under `set -e` in a subshell, in an empty folder of its own. Its body is the second argument
# or, without one, standard input. `set -e` overlooks `! COMMAND` and all but the last of `A && B`: write a
# command a line, and use `must_fail` and `lacks`. ONLY=TEXT runs just the promises with TEXT in their titles.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=$(realpath -m "${BUILD:-$ROOT/build}")
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
export ROOT BUILD PATH="$BUILD/bin:$PATH" LC_ALL=C.UTF-8 CC="${CC:-cc}"
# A sanitizer's report must not look like the exit code 1.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:halt_on_error=1:print_stacktrace=1
unset MAKEFLAGS MFLAGS MAKELEVEL NO_COLOR P T F SPECS
promises=0 broken=0

# promise TITLE [BODY]
promise() {
  local title=$1 body=${2-$(cat)} folder=$SCRATCH/$((promises + 1))
  [[ $title == *"${ONLY-}"* ]] || return 0
  promises=$((promises + 1))
  mkdir "$folder"
  (
    cd "$folder" || exit
    set -eE -o pipefail
    trap 'echo "failed: $BASH_COMMAND" >&2' ERR
    eval "$body"
  ) </dev/null >"$folder.log" 2>&1
  # Testing the subshell itself with `if` would turn `set -e` off inside it.
  local status=$?
  if ((status == 0)); then
    echo "ok $promises - ${title//#/\\#}"
  else
    broken=$((broken + 1))
    echo "not ok $promises - ${title//#/\\#}"
    { echo "$title" && tail -n 40 "$folder.log" | cut -c 1-400; } | sed 's/^/# /' >&2
  fi
}

# skip TITLE REASON
skip() { echo "ok $((promises += 1)) - $1 # SKIP $2"; }

finish() {
  echo "1..$promises"
  exit $((broken > 0))
}

# fail MESSAGE
fail() {
  echo "$*" >&2
  return 1
}

# exits CODE COMMAND...: the command ends with just this code, and leaves its output in `stdout` and `stderr`.
exits() {
  local wanted=$1 status=0
  shift
  "$@" >stdout 2>stderr || status=$?
  ((status == wanted)) || fail "$(tail -n 15 stdout stderr)"$'\n'"exit $status instead of $wanted: $*"
}

# succeeds COMMAND...
succeeds() { exits 0 "$@"; }

# must_fail 1|2 COMMAND...: a crash, a timeout or a missing command is not the failure that was asked for.
must_fail() {
  [[ $1 == [12] ]] || fail "must_fail takes the exit code, 1 or 2, before the command" || return
  exits "$@"
}

# contains FILE TEXT...: the file holds each text, letter for letter.
contains() {
  local file=$1 content text
  content=$(cat "$file") || return
  for text in "${@:2}"; do
    [[ $content == *"$text"* ]] || fail "${content:0:2000}"$'\n'"$file lacks: $text" || return
  done
}

# lacks FILE TEXT...
lacks() {
  local file=$1 content text
  content=$(cat "$file") || return
  for text in "${@:2}"; do
    [[ $content != *"$text"* ]] || fail "${content:0:2000}"$'\n'"$file has: $text" || return
  done
}

# holds FILE [TEXT]: the file is exactly these lines, or those of standard input.
holds() { diff -u --label expected --label "$1" <(printf '%s\n' "${2-$(cat)}") "$1"; }

# equal ACTUAL EXPECTED
equal() { [[ $1 == "$2" ]] || fail "got:      $1"$'\n'"expected: $2"; }

# make_specs [ARGUMENT...]: `make pipeline` for ./specs into ./out, with the tool and runtime under test.
make_specs() { make -f "$ROOT/build.mk" pipeline SPECS=specs BUILD=out TOOL_BUILD="$BUILD" "$@"; }

# Whether the build under test has a sanitizer, which `ulimit -v` would stop from starting.
sanitized() { [[ ${CFLAGS-} == *-fsanitize=* ]]; }
