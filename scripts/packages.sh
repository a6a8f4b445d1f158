# shellcheck shell=bash
# The Debian packages that the other scripts need, and their installation.

# shellcheck disable=SC2034  # The scripts that source this file use the lists.
build_packages=(g++ cmake ninja-build libboost-program-options-dev libspdlog-dev libfmt-dev
  nlohmann-json3-dev zlib1g-dev libbz2-dev liblzma-dev libzstd-dev libnauty2-dev
  libboost-filesystem-dev nettle-dev coinor-libclp-dev)
test_packages=(libgtest-dev bzip2 xz-utils zstd bsdutils chromium pkg-config procps libopenmpi-dev
  openmpi-bin)
python_packages=(python3-dev python3-venv)
playground_packages=(cmake ninja-build python3 xz-utils libboost-dev libfmt-dev nlohmann-json3-dev)
lint_packages=(clang-format clang-tidy shellcheck git eslint node-typescript minisat)

install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian; make sure that these are installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
