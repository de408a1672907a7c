# What the scripts for C, ARM and WebAssembly share. Source it from the repository's root.

repo=$PWD
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$repo/target}

# Installs those of some Debian packages that are missing, and never removes another to do so.
install_packages() {
    local package missing=() as_root=()
    for package; do
        [ "$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2> /dev/null)" = installed ] ||
            missing+=("$package")
    done
    [ ${#missing[@]} != 0 ] || return 0
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends --no-remove \
        -o DPkg::Lock::Timeout=300 "${missing[@]}" > /dev/null
}

# Readies cargo, in this shell only, to build for a target: as it is, if rustup has the target, or else
# by building the standard library with Debian's newest compiler, which stays behind rustup's on PATH.
use_target() {
    [ ! -d "$(rustc --print target-libdir --target "$1")" ] || return 0
    echo "Building the standard library for $1. To skip this, run: rustup target add $1"
    install_packages rustc-web rust-web-src lld
    export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
    export CARGO_UNSTABLE_BUILD_STD=std,panic_abort CARGO_PROFILE_RELEASE_PANIC=abort
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld
}

# Moves to an empty folder outside the checkout, with some varied text in `prose`.
enter_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch"
    { printf 'Zoë didn’t pay €5 🎉.\r\n\r\n'; cat "$repo/README.md"; } > prose
}
