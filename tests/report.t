#!/usr/bin/env bash
# `pyrosome report` and `make report`, and the page in a browser.
. "$(dirname "$0")/lib/tap.sh"
specs=$ROOT/specs fixtures=$ROOT/tests/fixtures/inspecting

# Copies an extension of CPS into ./specs, with its branches swapped.
break_zero_test() {
  mkdir -p specs/cps
  sed '0,/z{k} s{k}/s//s{k} z{k}/' "$specs/cps/zero_test.lua" >specs/cps/zero_test.lua
}

promise 'the page has every obligation that check has, and is the same each time' <<'END'
  count=$(pyrosome check "$specs/cc/pass.lua" | grep -c '^ok')
  succeeds pyrosome report "$specs/cc/pass.lua" -o new/page.html
  holds stdout "new/page.html: $count of $count obligations proved"
  equal "$(grep -o '<details' new/page.html | wc -l)" "$count"
  contains new/page.html '<svg' closure_eta '<dt>substitution' 'well sorted</span> <span class=name>jmp_beta'
  lacks new/page.html 'not proved' 'too long' :// src= url\( @import
  pyrosome report "$specs/cc/pass.lua" | cmp - new/page.html
END

promise 'make report succeeds when obligations fail, and leaves no old page when it cannot write one' <<'END'
  break_zero_test
  report() { make -s -f "$ROOT/build.mk" report SPECS=specs BUILD=out TOOL_BUILD="$BUILD" -o "$BUILD/bin/pyrosome"; }
  succeeds report
  contains out/report.html 'not proved</span> <span class=name>if0_zero' zero_test.lua:
  must_fail 1 pyrosome report specs
  echo 'not Lua' >specs/broken.lua
  must_fail 2 report
  contains stderr broken.lua:1
  test ! -e out/report.html
END

promise 'an ill-sorted case gets a page with the error and all that came before' '
  must_fail 1 pyrosome report -I "$ROOT/tests/examples/accept" "$ROOT/tests/examples/reject/ill_typed_case.lua" -o page
  contains stderr ill_typed_case.lua:
  contains page "Loading stopped" "expected a term of sort" "equation jmp_beta"
'

promise 'a pipeline that joins its distinct programs is shown as failing' <<'END'
  cat >trivial.lua <<'EOF_'
local py = require "pyrosome"
local bits = py.language "bits" { py.sort "bit", py.term "on : bit", py.term "off : bit" }
local pass = py.compiler "all_off" { from = bits, to = bits, py.case "on => off" }
py.pipeline "trivial" { passes = { pass }, program = "bit", distinct = { "on", "off" } }
EOF_
  must_fail 1 pyrosome report trivial.lua -o page
  contains stdout 'pipeline trivial does not keep'
  contains page 'Distinct programs come out the same' '<h3 class=failed>pipeline'
  lacks page 'No two of its distinct'
  sed -i 's/on => off/on => on/' trivial.lua
  succeeds pyrosome report trivial.lua
  contains stdout 'No two of its distinct'
END

promise 'a page that cannot be written is an error' '
  touch file
  must_fail 2 pyrosome report "$specs/naturals/vectors.lua" -o file/page.html
  contains stderr file
'

browser=$(command -v "${CHROMIUM:-chromium}")
if [[ $browser ]]; then
  promise 'in Chromium the page filters, opens proofs and follows links, and names stay text' <<'END'
    break_zero_test
    must_fail 1 pyrosome report -I specs "$specs/stlc/pipeline.lua" "$fixtures/awkward.lua" -o page.html
    { echo '<script>{' && cat "$fixtures/drive.js" && echo '}</script>'; } >>page.html
    # Chromium will not start as root with its sandbox.
    succeeds timeout 120 "$browser" --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
      --disable-background-networking --disable-component-update $( ((EUID)) || echo --no-sandbox) \
      --user-data-dir="$PWD/profile" --window-size=1200,900 --dump-dom "file://$PWD/page.html"
    sed -n '/<body/,/<\/body/p' stdout | sed '/^<.*body/d; /^$/d' >seen
    holds seen <<'EOF_'
fetched: 0
broken links: 0
injected: 0
as text: true
labels outside their boxes: 0
wider than the window: false
premises above the conclusion: true
failing: stlc cps.zero_test
failures that are closed: 0
the first failure begins: place verdict reason
chain before a click: false
chain: substitution jmp_beta jmp_beta jmp_beta split_beta substitution
with no match: 0 sections, Nothing matches.
a failure's link shows it: true
generated rules: true
once unticked: false
lit: blocks.zero_test cps.zero_test stlc.zero_test
marked as failed: true
EOF_
END
else
  skip 'the page works in a browser' 'chromium is not installed'
fi

finish
