#!/bin/sh
# Makes the release for this platform, which needs no Java: the portable one, with a runtime that is
# trimmed from a JDK and with class archives. Maven runs this with two arguments: the portable
# archive's path without .tar.gz, and the JDK's home.
set -eu

portable=$1 jdk=$2
. "$(dirname -- "$0")/../../../../launcher/java.sh"
unset COPPICE_JAVA COPPICE_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
quick_start='-J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC'

main() {
  work=${portable%/*}/bundle
  rm -rf -- "$work" "$portable"-*.tar.gz
  java_rank=0 java_major=0
  consider_home "$jdk" && [ "$java_major" -ge 17 ] ||
    fail "runtime.jdk is '$jdk', which is not the home of a JDK 17 or newer." 2
  [ "$java_kind" = hotspot ] || go_without "is no ordinary OpenJDK"
  can_be_trimmed || go_without "has no jlink, or no jmods for it"

  name=${portable##*/}-$(platform)
  release=$work/$name runtime=$work/$name/lib/runtime
  mkdir -- "$work"
  tar -xzf "$portable.tar.gz" -C "$work"
  mv -- "$work/${portable##*/}" "$release"
  rm -- "$release/bin/coppice.cmd" "$release"/fasttree/*.cmd

  link_runtime
  add_licences
  archive_runtime_classes
  # Other versions tie an archive of the jar's classes to the jar's path, or have not been tried.
  [ "$java_major" -ne 25 ] || archive_coppice_classes

  chmod -R u+w,go+rX,go-w "$release"
  tar -czf "$work/whole" --owner=0 --group=0 --numeric-owner -C "$work" "$name"
  mv -- "$work/whole" "${portable%/*}/$name.tar.gz"
  rm -rf -- "$work"
}

# The portable release is still of use, so the build goes on.
go_without() {
  echo "Warning: $jdk $1, so there is no release with its own Java." \
    "Name another JDK with -Druntime.jdk=FOLDER." >&2
  exit 0
}

# From Java 24 on, a JDK may be built to link from its own image, and then has no jmods.
can_be_trimmed() {
  [ -x "$jdk/bin/jlink" ] || return 1
  [ -d "$jdk/jmods" ] || "$jdk/bin/jlink" -J-Duser.language=en --help | grep -q 'run-time image enabled'
}

# The JDK's own, such as linux-x86_64. An emulated JDK's is not the machine's.
platform() {
  for key in OS_NAME OS_ARCH; do
    sed -n "s/^$key=\"\(.*\)\"/\1/p" "$jdk/release"
  done | paste -s -d - - | tr '[:upper:]' '[:lower:]'
}

# jdeps is asked only about Coppice's classes, since parts of the libraries that never run would
# bring in java.desktop. So the report's templates need java.logging by name. No tool can see that
# a user's file or locale may need jdk.charsets.
link_runtime() {
  modules=$("$jdk/bin/jdeps" $quick_start --print-module-deps --ignore-missing-deps \
    -include 'org\.coppice\..*' "$release/lib/coppice.jar")
  "$jdk/bin/jlink" $quick_start --add-modules "$modules,java.logging,jdk.charsets" \
    --strip-java-debug-attributes --no-header-files --no-man-pages --output "$runtime"
  rm -f -- "$runtime/bin/keytool"
}

# jlink puts each module's notices in the runtime's folder legal. Debian keeps the licence apart.
add_licences() {
  notices=$release/licenses/java-runtime
  mkdir -- "$notices"
  cp -- "$(dirname -- "$0")/README.md" "$jdk/release" "$notices"
  if [ -f "$runtime/legal/java.base/LICENSE" ]; then
    cp -- "$runtime/legal/java.base/LICENSE" "$notices"
  elif [ -f "$jdk/docs/copyright" ] && [ -f /usr/share/common-licenses/GPL-2 ]; then
    cat -- "$jdk/docs/copyright" /usr/share/common-licenses/GPL-2 >"$notices/LICENSE"
  else
    go_without "does not come with the text of its licence"
  fi
}

# These two hold wherever the runtime lies: one for heaps below 32 GiB, and one for those above.
# The launcher's own archive needs them as its base.
archive_runtime_classes() {
  for pointers in + -; do
    "$runtime/bin/java" -Xshare:dump "-XX:${pointers}UseCompressedOops" >"$work/dump.log" 2>&1 ||
      fail "The runtime could not archive its classes: see $work/dump.log."
  done
}

# The launcher makes these as on a first run. They hold only while the jar keeps its time, of which
# tar keeps whole seconds.
archive_coppice_classes() {
  TZ=UTC touch -t "$(date -u +%Y%m%d%H%M.%S)" "$release/lib/coppice.jar"
  for heap in 1g 64g; do
    COPPICE_HEAP=$heap "$release/bin/coppice" --version >/dev/null
  done
  for archive in "$release"/lib/coppice.jar.*.jsa; do
    [ -s "$archive" ] || fail "The runtime in $release could not archive Coppice's classes."
  done
}

main
