#!/usr/bin/env bash
# Installs those of the named Debian packages that are missing.
set -euo pipefail
# apt refuses a second caller, so one waits for the other.
exec 9<"$0"
flock 9
missing=()
for package in "$@"; do
  [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0
as_root=(env DEBIAN_FRONTEND=noninteractive)
[ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get update -qq 9<&-
"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" 9<&-
