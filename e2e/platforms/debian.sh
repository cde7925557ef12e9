# Sourced: unpacks Debian packages of another suite or architecture, and leaves this machine's apt as it is.
# shellcheck shell=bash

cache=${XDG_CACHE_HOME:-$HOME/.cache}/kubestall/platforms

# Usage: other_apt SUITE ARCHITECTURE ARGUMENT...
other_apt() {
  local suite=$1 architecture=$2 state=$cache/apt/$1-$2 mirror
  shift 2
  local options=(-qq -o "Dir::State::lists=$state/lists" -o "Dir::State::status=$state/status" -o "Dir::Cache=$state/cache"
    -o "Dir::Etc::sourcelist=$state/sources.list" -o "Dir::Etc::sourceparts=$state/none" -o APT::Sandbox::User=root
    -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture" -o Acquire::Languages=none)
  # Versions move and old ones leave the mirror, so the lists last for a day.
  if [[ -z $(find "$state/updated" -mtime -1 2>/dev/null) ]]; then
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m1 '/debian/$')
    mkdir -p "$state"/{lists/partial,cache,none}
    : >"$state/status"
    printf '%s\n' {deb,deb-src}" [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$state/sources.list"
    apt-get "${options[@]}" --error-on=any update >&2
    touch "$state/updated"
  fi
  apt-get "${options[@]}" "$@" >&2
}

# Usage: unpack FOLDER SUITE ARCHITECTURE PACKAGE...
unpack() {
  local folder=$1 suite=$2 architecture=$3 downloads package
  shift 3
  downloads=$(mktemp -d)
  mkdir -p "$folder"
  (cd "$downloads" && other_apt "$suite" "$architecture" download "$@")
  for package in "$downloads"/*.deb; do
    dpkg -x "$package" "$folder"
  done
  rm -r "$downloads"
}

# Usage: once FOLDER COMMAND...
# Runs the command to fill the folder, unless an earlier run got to its end.
once() {
  local folder=$1
  shift
  mkdir -p "$(dirname "$folder")"
  (
    flock 9
    [[ ! -e $folder/.complete ]] || exit 0
    echo "Preparing $folder" >&2
    rm -rf "$folder"
    mkdir "$folder"
    "$@"
    touch "$folder/.complete"
  ) 9>"$folder.lock"
}

# Usage: bind_to_libc SUITE PROGRAM...
# Makes programs of a newer suite load that suite's C library.
bind_to_libc() {
  local suite=$1 program
  shift
  once "$cache/libc-$suite" unpack "$cache/libc-$suite" "$suite" amd64 libc6 libstdc++6 libgcc-s1 zlib1g
  local libraries=$cache/libc-$suite/usr/lib/x86_64-linux-gnu
  for program in "$@"; do
    patchelf --set-interpreter "$libraries/ld-linux-x86-64.so.2" "$program"
    patchelf --force-rpath --set-rpath "$(patchelf --print-rpath "$program" | sed 's/.$/&:/')$libraries" "$program"
  done
}

# Usage: debian_jvm HOME SUITE ARCHITECTURE FEATURE
# Debian's links into /etc become the package's own files.
debian_jvm() {
  local home=$1 root=$1.root link target
  unpack "$root" "$2" "$3" "openjdk-$4-jre-headless"
  cp -a "$root/usr/lib/jvm/java-$4-openjdk-$3/." "$home"
  while read -r link; do
    target=$root$(readlink "$link")
    rm "$link"
    [[ ! -f $target ]] || cp "$target" "$link"
  done < <(find "$home" -type l -lname '/*')
  rm -r "$root"
}
