#!/usr/bin/env bash
# Makes the Debian package of a build, unpacks it elsewhere, and solves with it: debian.sh BUILD_FOLDER
set -euxo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cpack --config "$1/CPackConfig.cmake"
dpkg-deb --extract satfolio_*.deb .
[[ $(usr/bin/satfolio --version) == "satfolio $(dpkg-deb --field satfolio_*.deb Version)" ]]
[[ $(usr/bin/satfolio -q <<<$'p cnf 2 2\n1 2 0\n-1 0') == $'s SATISFIABLE\nv -1 2 0' ]]

cmake -S usr/share/doc/satfolio/examples -B client -G Ninja -DCMAKE_PREFIX_PATH="$scratch/usr" >/dev/null
cmake --build client
[[ $(client/queens) == "4 solutions" ]]
