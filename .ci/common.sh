# shellcheck shell=bash
# What the scripts of this folder share. Each sources it first, and then stands in the repository's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Nothing here is built twice or debugged, and all builds share their dependencies.
export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}

step() { echo "== [${SECONDS}s] $(basename "$0"): $*"; }

# debian PACKAGE...: installs packages, if any are named.
debian() {
    [ $# -gt 0 ] || return 0
    local sudo=()
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# conda NAME ARGUMENT...: unpacks packages of conda-forge into a folder under target/, where they
# displace nothing, and sets $bin to the folder of their programs.
conda() {
    local prefix=$CARGO_TARGET_DIR/tools/$1
    shift
    if [ "$(cat "$prefix/ready" 2>/dev/null)" != "$*" ]; then
        command -v micromamba >/dev/null || { echo "$0 needs micromamba, to install $*" >&2; exit 1; }
        rm -rf "$prefix"
        micromamba create -y -q -p "$prefix" -c conda-forge "$@"
        echo "$*" >"$prefix/ready"
    fi
    # shellcheck disable=SC2034
    bin=$prefix/bin
}

# rust VERSION PACKAGE...: the same for a release of Rust. It links with the system's C compiler.
rust() {
    local version=$1 packages
    shift
    packages=(rust "rust-std-$(uname -m)-unknown-linux-gnu" "$@")
    conda "rust-$version" --no-deps "${packages[@]/%/=$version}"
}

# Sets $scanners to a folder where the tests have left scanners with a spread of options.
generate_scanners() {
    cargo test --locked --workspace --test all -- generated_code::edition_2021 generated_code::no_std_scanners
    # shellcheck disable=SC2034
    scanners=$CARGO_TARGET_DIR/tmp
}
