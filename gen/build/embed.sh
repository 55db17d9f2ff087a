# embed.sh NAME FOLDER PATH...: prints a C file that defines `const LibraryFile NAME[]` (gen/spec/library.h),
# with the bytes of each FOLDER/PATH. A zero that is not counted ends each.
set -eu
name=$1 folder=$2
shift 2

echo '#include "gen/spec/library.h"'
number=0
for path; do
  bytes=$(od -An -v -tu1 -w32 "$folder/$path")
  echo "static const unsigned char file_$((number += 1))[] = {"
  printf '%s\n' "$bytes" | sed -E 's/ *([0-9]+)/\1,/g'
  echo '0};'
done

echo "const LibraryFile ${name}[] = {"
number=0
for path; do
  number=$((number + 1))
  echo "  {\"$path\", file_$number, sizeof file_$number - 1},"
done
echo '  {0, 0, 0}};'
