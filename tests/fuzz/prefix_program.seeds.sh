. "$(dirname "$0")/programs.sh"
write_seeds "$1" --prefix
