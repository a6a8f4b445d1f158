#!/usr/bin/env bash
# Installs a build in a scratch folder, and uses all that is there: installed.sh BUILD_FOLDER
set -euxo pipefail
build=$1
source=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The link line that docs/library.md gives for the build tree.
sed -n '/^...cpp$/,/^}$/p' "$source/docs/library.md" | tail -n +2 >client.cpp
c++ -std=c++20 -I "$source/driver/api" client.cpp "$build/libsatfolio.a" -pthread -o client
./client

# Each static library links into a shared object, which then finds symmetries.
links_into_plugin() {
  cc -std=c99 -shared -fPIC -I "$source/driver/api" "$source/tests/install/plugin.c" "$1" \
    -lstdc++ -lm -pthread -Wl,--no-undefined -o plugin.so
  echo 'int refutes_by_symmetry(void); int main(void) { return !refutes_by_symmetry(); }' |
    cc -x c - -x none "$PWD/plugin.so" -o with_plugin
  ./with_plugin
}
links_into_plugin "$build/libsatfolio.a"

cmake --install "$build" --prefix "$scratch/first" >/dev/null
mv first usr
PATH=$scratch/usr/bin:$PATH
[[ $(satfolio -q "$source/instances/cdcl-miter-unsat.cnf") == "s UNSATISFIABLE" ]]

links_into_plugin "$(find usr -name libsatfolio.a)"

cmake -S usr/share/doc/satfolio/examples -B examples -G Ninja -DCMAKE_PREFIX_PATH="$scratch/usr" >/dev/null
cmake --build examples
[[ $(examples/queens) == "4 solutions" ]]
[[ $(examples/assumptions | wc -l) == 2 ]]
[[ $(examples/knapsack | tail -n 1) == "take stove rope camera: worth 22" ]]

PKG_CONFIG_PATH=$(dirname "$(find usr -name satfolio.pc)")
export PKG_CONFIG_PATH
read -ra flags < <(pkg-config --cflags --libs satfolio)
c++ -std=c++20 client.cpp "${flags[@]}" -o client
LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. ./client
sed -n '/^...c$/,/^}$/p' "$source/docs/library.md" | tail -n +2 >client.c
cc client.c "${flags[@]}" -o client
LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. ./client
cc -std=c99 -Wall -Wextra -Wpedantic -Werror "$source/tests/install/host.c" "${flags[@]}" -lnauty -o host
LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. ./host
cc -std=c99 -Wall -Wextra -Werror "$source/tests/install/starved_nauty.c" "${flags[@]}" -o starved_nauty
LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. ./starved_nauty

readelf --dynamic "$PKG_CONFIG_PATH/../libsatfolio.so" | grep -F 'soname: [libsatfolio.so.0]'
# Each library exports the public interface, all of it, and nothing else.
exported() { nm --defined-only --extern-only --demangle "$@" | cut -sd ' ' -f 3- | sort -u; }
exported "$PKG_CONFIG_PATH/../libsatfolio.a" >static.txt
exported --dynamic "$PKG_CONFIG_PATH/../libsatfolio.so" | grep -vx alloc_error | diff - static.txt
[[ $(grep -cvE '^((ipasir|satfolio)_[a-z_]+$|satfolio::Solver::[^:]+(\[abi:cxx11\])?\()' static.txt) == 0 ]]
declared() { c++ -std=c++20 -E -P "usr/include/satfolio/$1" | sed -n "$2" | grep -oP "$3" | sort -u; }
for header in ipasir satfolio; do
  declared $header.h p "\\b${header}_\\w+(?=\\()" | diff - <(grep "^${header}_" static.txt)
done
declared solver.hpp '/^class Solver {/,/^};/p' '^  \S.*? \K[a-z_]+(?=\()' |
  diff - <(grep -oP '^satfolio::Solver::\K[a-z_]+(?=[[(])' static.txt | sort -u)

# shellcheck source=packaging/completion.bash
source usr/share/bash-completion/completions/satfolio
offers() {
  COMP_WORDS=(satfolio "$@")
  COMP_CWORD=$#
  _satfolio satfolio "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
  echo "${COMPREPLY[*]}"
}
[[ $(offers --engine walk) == walksat ]]
[[ $(offers check --trimmed-) == --trimmed-format ]]
[[ $(offers --set cdcl.congr) == cdcl.congruence= ]]
mkdir empty
cd empty
for command in $(offers ""); do
  grep -qw "$command" ../usr/share/man/man1/satfolio.1
done
[[ $command == help ]]
