# shellcheck shell=bash
# Fresh Debian trees below build/trees/, for the scripts that build pixtex elsewhere. They need root.

# The Debian mirror that this machine's apt uses.
debian_mirror() {
  # shellcheck disable=SC2016
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Created-By: Packages' | sed -n 1p
}

# make_tree NAME SUITE: a new tree with nothing but apt in it, in place of any earlier one.
make_tree() {
  local tree=$ROOT/build/trees/$1 mirror
  if [ "$(id -u)" -ne 0 ]; then
    echo "A tree is entered with chroot, so run this as root." >&2
    exit 2
  fi
  ensure_packages mmdebstrap debian-archive-keyring git
  [ -n "$(debian_mirror)" ] || apt-get update -qq || true
  mirror=$(debian_mirror)
  if [ -z "$mirror" ]; then
    echo "None of this machine's apt sources is a Debian mirror; add one." >&2
    exit 2
  fi
  rm -rf --one-file-system "$tree"
  mkdir -p "$tree"
  # The tree reaches the mirror as this machine does: by its proxy, and with its rules for dates.
  apt-config dump --no-empty | { grep -E '^Acquire::(https?::|Check-)' || true; } >"$tree.conf"
  mmdebstrap --quiet --variant=apt --aptopt="$tree.conf" "$2" "$tree" "$mirror"
  cp /etc/hosts /etc/resolv.conf "$tree/etc/"
}

# copy_checkout NAME: puts the checkout's files, as they are now, at /pixtex in the tree.
# An earlier build there is kept.
copy_checkout() {
  mkdir -p "$ROOT/build/trees/$1/pixtex"
  find "$ROOT/build/trees/$1/pixtex" -mindepth 1 -maxdepth 1 ! -name build -exec rm -r {} +
  git -C "$ROOT" ls-files -z --cached --others --exclude-standard |
    tar -C "$ROOT" --null --ignore-failed-read -T - -c | tar -C "$ROOT/build/trees/$1/pixtex" -x
}

# in_tree NAME COMMAND...: runs it in /pixtex there. Its mounts and processes end with it.
in_tree() {
  local tree=$ROOT/build/trees/$1
  # shellcheck disable=SC2016
  unshare --mount --pid --fork --kill-child --mount-proc="$tree/proc" sh -c \
    'mount --rbind /dev "$0/dev" && exec chroot "$0" env -i -C /pixtex HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"' \
    "$tree" "${@:2}"
}
