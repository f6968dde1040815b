#!/bin/sh
# Runs `make demo` and `make test` on the last commit, in a new Debian root that has only git and make.
#   test-debian.sh SUITE FOLDER     as root; bookworm has QGIS 3.22, trixie 3.40 and trixie-backports 3.44
set -eu
cd "$(dirname "$0")/.."
suite=${1:?name a suite: bookworm, trixie or trixie-backports}
root=$(realpath -m "$2")

if [ ! -x "$root/usr/bin/git" ]; then
    command -v debootstrap >/dev/null || { echo "Installing debootstrap"; apt-get install -y -qq debootstrap; }
    mirror=${MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | head -n 1)}
    debootstrap --variant=minbase --include=git,make,ca-certificates "${suite%-backports}" "$root" $mirror
    if [ "$suite" != "${suite%-backports}" ]; then
        sed -n "1s/ ${suite%-backports} / $suite /p" "$root/etc/apt/sources.list" >"$root/etc/apt/sources.list.d/backports.list"
        printf 'Package: *\nPin: release n=%s\nPin-Priority: 500\n' "$suite" >"$root/etc/apt/preferences.d/backports"
    fi
    # The root reaches packages as this machine does.
    for file in /etc/hosts /etc/pip.conf /etc/ssl/certs/ca-certificates.crt "$HOME/.config/pip/pip.conf"; do
        [ ! -f "$file" ] || cp --parents --dereference "$file" "$root"
    done
fi

rm -rf "$root/src/tollpath"
git clone --quiet . "$root/src/tollpath"
[ ! -d ../shared ] || [ -d "$root/src/shared" ] || cp -r ../shared "$root/src/shared"
# The mounts are in a namespace of their own, and end with it.
unshare --mount sh -ec '
    mount -t proc proc "$0/proc"
    mount --rbind /dev "$0/dev"
    chroot "$0" env PATH=/usr/sbin:/usr/bin:/sbin:/bin LANG=C.UTF-8 make -C /src/tollpath demo test
' "$root"
