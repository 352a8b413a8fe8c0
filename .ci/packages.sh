# shellcheck shell=sh
# Shared by the install scripts, which source it.

# What Debian does not package goes into this folder, outside the checkout, where internal/testtool looks for it.
tools=${DOSSIER_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/dossier-tools}
mkdir -p "$tools"

as_root() {
	if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

is_installed() {
	dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null | grep -qx installed
}

# apt_install installs those of the Debian packages that are missing.
apt_install() {
	missing=
	for package in "$@"; do
		is_installed "$package" || missing="$missing $package"
	done
	[ -n "$missing" ] || return 0
	as_root apt-get update -qq
	# shellcheck disable=SC2086 # a list of words
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 install -y -qq --no-install-recommends $missing
}

# conda_install FOLDER PACKAGE=VERSION... installs conda-forge's packages under $tools/FOLDER, unless they are there.
conda_install() {
	folder=$tools/$1
	shift
	[ "$(cat "$folder/versions" 2>/dev/null)" != "$*" ] || return 0
	if ! command -v micromamba >/dev/null; then
		echo "Install micromamba, which is needed to fetch $* from conda-forge." >&2
		return 1
	fi
	rm -rf "$folder"
	micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "$@"
	echo "$*" >"$folder/versions"
}

# npm_install FOLDER PACKAGE@VERSION... installs npm packages under $tools/FOLDER, unless they are there. It runs none of their scripts.
npm_install() {
	folder=$tools/$1
	shift
	[ "$(cat "$folder/versions" 2>/dev/null)" != "$*" ] || return 0
	command -v npm >/dev/null || apt_install npm
	npm install --prefix "$folder" --ignore-scripts --no-audit --no-fund --loglevel=error "$@"
	echo "$*" >"$folder/versions"
}
