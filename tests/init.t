#!/usr/bin/env bash
# `pyrosome init` starts a project that works at once, and overwrites nothing.
. "$(dirname "$0")/lib/tap.sh"

promise 'make and make test pass in a new project, even with the tool off the PATH' <<'END'
  succeeds pyrosome init 'my projects/año'
  cd 'my projects/año'
  export TOOL_BUILD=$BUILD PATH=${PATH//"$BUILD"/nowhere}
  unset BUILD
  succeeds make -j2
  succeeds make test
  contains stdout 'Tests=3' 'Result: PASS'
  sed -i s/42/43/ tests/demo.t
  must_fail 2 make test
  contains stdout 'Result: FAIL'
END

promise 'a file in the way stops it before anything is written' <<'END'
  mkdir -p project/tests
  echo mine >project/tests/demo.t
  must_fail 2 pyrosome init project
  contains stderr 'project/tests/demo.t exists already'
  equal "$(find project -mindepth 1 | sort | xargs)" 'project/tests project/tests/demo.t'
  holds project/tests/demo.t mine
  rm project/tests/demo.t
  ln -s absent project/Makefile
  must_fail 2 pyrosome init project
  test ! -e project/absent
END

promise 'other files of the folder stay as they are' <<'END'
  echo mine >.gitignore
  succeeds pyrosome init .
  holds .gitignore mine
  test -x tests/demo.t
END

promise 'a failed write leaves no file' <<'END'
  report=$(ulimit -f 0 && pyrosome init project 2>&1) && fail 'it succeeded'
  contains <(echo "$report") 'cannot write project/Makefile'
  equal "$(find project -type f)" ''
  touch file
  must_fail 2 pyrosome init file
  contains stderr 'cannot make the folder file'
  must_fail 2 pyrosome init one two
END

finish
