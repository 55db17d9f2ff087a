# The sample certificates.
cp "$(dirname "$0")"/../fixtures/formats/1/*.certificate "$1"
