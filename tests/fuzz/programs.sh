# write_seeds FOLDER [--prefix]: each sample program at each stage, after the byte that programs.h reads.
write_seeds() {
  local count=0 pipeline program stage number text
  while read -r pipeline program; do
    case $pipeline in stlc) number=0 ;; imp) number=1 ;; linear) number=2 ;; systemf) number=3 ;; esac
    for stage in 0 1 2; do
      text=$("$pipeline" --input prefix --stop-after $stage "${@:2}" <<<"$program" 2>/dev/null) || continue
      count=$((count + 1))
      printf "\\x4$(printf %x $((stage * 4 + number)))%s" "$text" >"$1/seed-$count"
    done
  done <"$(dirname "$0")/../fixtures/programs.txt"
}
