#!/bin/sh
# Usage: deps.sh PACKAGE...
# Installs those of the Debian packages that are missing, and Arb and Calcium beside FLINT 2.
set -eu

if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get. Install the equivalents of: $*" >&2
    exit 1
fi
sudo=
[ "$(id -u)" = 0 ] || sudo=sudo

install() {
    missing=
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "installing:$missing"
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
}

install "$@"
if dpkg --compare-versions "$(dpkg-query -W -f '${Version}' libflint-dev)" lt 3; then
    install libflint-arb-dev libcalcium-dev
fi
