#!/usr/bin/env bash
# Programs and specs as people save them. Paths that Make cannot handle are tried with the build.
# needs: pipeline
. "$(dirname "$0")/lib/tap.sh"

SAVINGS=(
  "sed '1s/^/\xEF\xBB\xBF/'" "sed 's/\$/\r/'" "tr '\n' '\r'" "sed '1~2s/\$/\r/'" 'head -c -1' "sed 's/\$/  /'"
  "sed '\$s/\$/\n\n/'" "tr ' ' '\t'" 'iconv -t UTF-16' 'iconv -t UTF-16LE' 'iconv -t UTF-16BE'
  "sed '1s/^/\xEF\xBB\xBF/; s/\$/\r/' | iconv -t UTF-16BE"
)
SAVED='my fïles/é 1'

# each_saving CODE COMMAND...: however `clean` is saved, the output and the first line of errors are the same.
# They are left in `expected`.
each_saving() {
  local save
  mkdir -p "${SAVED%/*}"
  for save in cat "${SAVINGS[@]}"; do
    echo "$save"
    eval "$save" <clean >"$SAVED"
    exits "$@" "$SAVED"
    head -n 1 stderr >>stdout
    [[ $save != cat ]] || cp stdout expected
    diff expected stdout
  done
}

promise 'a program gives the same result, in either syntax' <<'END'
  printf '%s\n' '-- 𝛌, über alles' 'let größe = 6 in' '' '  größe * 7 -- done' >clean
  each_saving 0 stlc --stop-after 0
  holds expected 'let größe = 6 in größe * 7'
  printf '%s\n' '-- 𝛌' 'let (ret (nv 6)) (größe.' '  multiply (ret größe) (ret (nv 7)))' >clean
  each_saving 0 stlc --input prefix --run
  holds expected 42
END

promise 'a mistake in it has the same line, and its column counts characters' <<'END'
  printf '%s\n' '-- 𝛌' 'let größe = 6 in' '' '  let 𝛌 = größe in 𝛌 * true' >clean
  each_saving 1 stlc
  holds expected "$SAVED:4:24: error: expected type \`nat\`, but \`true\` has type \`bool\`"
END

promise 'so has one inside the text of a rule, after escapes and in a long string' <<'END'
  printf '%s\n' 'local py = require "pyrosome" -- 𝛌' 'py.language "größe" {' '  py.sort "α",' '' '  py.term [[' \
    '    ä : α' '    -----' '    ö ä : β' '  ]],' '}' >clean
  each_saving 2 pyrosome check --quiet
  contains expected "$SAVED:8:11: error: unknown name \`β\`"
  printf '%s\n' 'local py = require "pyrosome"' 'py.language "größe" { py.sort "α", py.term "\u{E4} :\tβ" }' >clean
  each_saving 2 pyrosome check --quiet
  contains expected "$SAVED:2:55: error: unknown name \`β\`"
END

promise 'the caret allows for tabs and wide characters' <<'END'
  printf '\tlet 数 = 1 in\t数 + true\n' >program
  must_fail 1 stlc program
  holds stderr <<'MESSAGE'
program:1:19: error: expected type `nat`, but `true` has type `bool`
          let 数 = 1 in   数 + true
                               ^~~~
MESSAGE
END

promise 'bytes that are no text, and characters that only look right, are named with their place' <<'END'
  while IFS='|' read -r bytes message; do
    printf "$bytes" >program
    for syntax in concrete prefix; do
      must_fail 2 stlc --input "$syntax" program
      equal "$(head -n 1 stderr)" "$message"
    done
  done <<'CASES'
ret\n  gr\xF6\xDFe|program:2:5: error: the byte 0xF6 is not valid UTF-8; if the file is in Latin-1 or another encoding, save it as UTF-8
ret \xC3|program:1:5: error: the byte 0xC3 is not valid UTF-8; if the file is in Latin-1 or another encoding, save it as UTF-8
ret\r\ntt\0|program:2:3: error: this is a NUL byte, so the file is not text
\xFF\xFEr\0\n\0t|program:2:1: error: this is half of a UTF-16 character; the file is damaged or cut short
\xFF\xFE\0\0r\0\0\0|stlc: error: program is in UTF-32; save it as UTF-8
ret x’|program:1:6: error: this is a curly quote (U+2019); write a straight '
ret\xC2\xA0tt|program:1:4: error: this is a no-break space (U+00A0); write a plain space
ret \xE2\x80\x8Btt|program:1:5: error: this is an invisible zero-width character (U+200B); delete it
ret \xEF\xBB\xBFtt|program:1:5: error: this is an invisible byte-order mark (U+FEFF); delete it
1 – 2|program:1:3: error: this is a typographic dash (U+2013); write a plain `-`
(nat → nat)|program:1:6: error: this is an arrow (U+2192); write `->`
ret （tt）|program:1:5: error: this is a full-width character (U+FF08); write a plain `(`
\x1B[1mret tt|program:1:1: error: this is an invisible control character (U+001B); delete it
CASES
END

promise 'in a spec too, both in Lua and in a rule' <<'END'
  while IFS='|' read -r items message; do
    printf "local py = require 'pyrosome'\npy.language 'a' { $items }\n" >spec.lua
    must_fail 2 pyrosome check spec.lua
    contains stderr "$message"
  done <<'CASES'
py.sort “thing”|spec.lua:2:27: error: this is a curly quote (U+201C); write a straight "
py.sort\xC2\xA0"thing"|spec.lua:2:26: error: this is a no-break space (U+00A0); write a plain space
py.sort "t", py.term "a : t ⊢ f a : t"|spec.lua:2:47: error: this is a turnstile (U+22A2); write `|-`
py.sort "gr\xF6\xDFe"|spec.lua:2:30: error: the byte 0xF6 is not valid UTF-8
CASES
END

finish
