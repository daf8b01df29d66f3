# Sourced by the scripts that run system tests.
system=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$system/../.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
venv=$target/system/venv
export SYSUI_CACHE=${SYSUI_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/sysui-tests}

[ "$(id -u)" = 0 ] || { echo "the system tests need root, to make namespaces" >&2; exit 1; }

install_packages() (
    missing=()
    for package in $(sort -u "$system"/packages/*.txt); do
        status=$(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null || true)
        [ "$status" = installed ] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || exit 0
    # A NetworkManager that started outside the sandbox would take over the machine's network.
    policy=/usr/sbin/policy-rc.d
    if [ -e $policy ]; then
        mv $policy $policy.sysui
        trap 'mv $policy.sysui $policy' EXIT
    else
        trap 'rm $policy' EXIT
    fi
    printf '#!/bin/sh\nexit 101\n' > $policy
    chmod +x $policy
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
)

make_venv() {
    cmp -s "$system/requirements.txt" "$venv/requirements.txt" && return
    # Debian's own Python, because the mocks need its dbus and gi modules.
    /usr/bin/python3 -m venv --system-site-packages "$venv"
    "$venv/bin/pip" install --quiet -r "$system/requirements.txt"
    cp "$system/requirements.txt" "$venv/"
}

# prepare LIST...: this machine's packages, the Python tools, and a Debian 13 tree with those lists of debian/.
prepare() {
    mkdir -p "$target/system" "$SYSUI_CACHE"
    (flock 9; install_packages; make_venv; "$system/debian/install" "$@") 9> "$SYSUI_CACHE/lock"
}
