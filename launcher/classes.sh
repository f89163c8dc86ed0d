# Keeps a class-data archive, which only speeds up the start. Sourced by the launcher, after options.sh.

# Sets archive to the file for this jar and JVM. It lies beside the jar or, where that folder is
# read-only, in the user's cache. An empty file records that this JVM cannot make one.
archive_classes() {
  name_archive
  archive=${jar%/*}/$name
  [ ! -r "$archive" ] || return 0
  if [ ! -w "${archive%/*}" ]; then
    [ -n "${XDG_CACHE_HOME:-${HOME:-}}" ] || return 0
    archive=${XDG_CACHE_HOME:-$HOME/.cache}/coppice/$name
    [ ! -r "$archive" ] || return 0
    mkdir -p -- "${archive%/*}" 2>/dev/null && [ -w "${archive%/*}" ] || return 0
  fi
  (record_classes) 2>/dev/null || true
}

# Sets name. The JVM ignores an archive once the jar has moved or changed, so the name must then
# change too. An argument stands for the rest of the class path.
# From about 32 GiB of heap the JVM has wider pointers, and needs another archive.
name_archive() {
  is_wide=$((${heap:-${machine_memory:-0} * heap_share / 100} > 32736))
  key=$({
    # A plain ls -l writes the date in another form once it is six months old.
    export TZ=UTC LC_ALL=C
    unset BLOCK_SIZE LS_BLOCK_SIZE
    if [ -n "${is_own_java:-}" ] && [ "$java_major" -eq 25 ]; then
      describe_movable_jar
    else
      ls -lnL --full-time -- "$jar" 2>/dev/null || ls -lnLT -- "$jar"
      echo "$java_home"
    fi
    echo "$java_version $is_wide${1:-}"
  } | cksum)
  name=${jar##*/}.${key%% *}.jsa
}

# A release with its own Java 25 comes with archives, which hold wherever it is unpacked. So only
# the jar's size and time count, and not its path, owner or permissions.
describe_movable_jar() {
  cd -- "${jar%/*}"
  set -- $(ls -goL --full-time coppice.jar 2>/dev/null || ls -goLT coppice.jar)
  shift 2
  echo "$*"
}

# A rehearsal of the usual commands makes it. It is made aside, so that launchers that start together
# need no lock.
record_classes() {
  draft=$archive.$$
  trap 'rm -rf -- "$draft" "$draft.work"' EXIT
  unset COPPICE_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  COPPICE_HEAP=$((is_wide ? 64 : 1))g
  choose_java_options
  # Later runs open their results by number, and so need those classes too.
  java_options="$java_options -Dcoppice.results=1"
  mkdir -- "$draft.work"
  record_aot_cache || rehearse "-XX:ArchiveClassesAtExit=$draft" -jar "$jar" vectors || rm -f -- "$draft"
  # A failure under a limit on memory says nothing of later runs.
  [ -e "$draft" ] || [ -n "$largest_heap$group_limit" ] || : >"$draft"
  mv -f -- "$draft" "$archive"
}

# Java 25's AOT cache also holds the classes linked, and their lambdas. Making it takes more room than
# ulimit may leave. Machine code is left out, since a cluster's nodes may have other processors.
record_aot_cache() {
  [ "$java_major" -eq 25 ] && [ "$java_kind" = hotspot ] && [ -z "$largest_heap" ] || return 1
  set -- -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching "-XX:AOTConfiguration=$draft.work/record" -jar "$jar"
  rehearse -XX:AOTMode=record "$@" && rehearse -XX:AOTMode=create "-XX:AOTCache=$draft" "$@"
}

rehearse() {
  "$java" "@$lib/jvm.options" $java_options "-Dcoppice.rehearsal=$draft.work" "$@" </dev/null >/dev/null
}
