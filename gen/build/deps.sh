# deps.sh [-n] PACKAGE...: installs those of the Debian packages that are missing. With -n, only names them.
set -eu
dry=
if [ "${1-}" = -n ]; then
  dry=yes
  shift
fi

if ! command -v dpkg-query >/dev/null; then
  echo "warning: this is no Debian system, so see to these packages yourself: $*" >&2
  exit 0
fi

missing=
for package; do
  dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
    missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "install$missing"
[ -z "$dry" ] || exit 0
sudo=
if [ "$(id -u)" != 0 ]; then
  command -v sudo >/dev/null || {
    echo "error: there is no sudo, so ask an administrator to run: apt-get install$missing" >&2
    exit 1
  }
  sudo=sudo
fi
# One broken source makes the update fail, though the others may have all that is needed.
$sudo apt-get -qq update || true
$sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=120 \
  install --no-install-recommends $missing >/dev/null
