# Keeps a runnable jar up to date with the sources. Sourced by the launchers, after java.sh
# and limits.sh.
# Files are made aside and then moved into place, so a program that is running keeps its own.

built=$root/target/launcher

# Sets jar to the runnable jar of this module.
build_if_stale() {
  jar=$built/$1.jar
  if is_stale "$1"; then
    mkdir -p "$built" 2>/dev/null && [ -w "$built" ] ||
      fail "Coppice needs building, and $built cannot be written."
    (
      lock
      # Another launcher may have built it during the wait.
      if is_stale "$1"; then build "$1"; fi
    ) 9>"$built/lock"
  fi
}

# Folders count too, since deleting a file changes only its folder.
is_stale() {
  [ -f "$jar" ] && [ -f "$jar.stamp" ] || return 0
  [ -n "$(find "$root/pom.xml" "$root/coppice-core/pom.xml" "$root/coppice-core/src/main" \
    "$root/coppice-cli/pom.xml" "$root/coppice-cli/src/main" \
    "$root/$1/pom.xml" "$root/$1/src/main" -newer "$jar.stamp")" ]
}

# The system frees this lock however its holder ends. macOS has Perl but no flock.
lock() {
  if command -v flock >/dev/null; then
    flock 9
  else
    perl -e 'open(my $lock, ">&=", 9) or die $!; flock($lock, 2) or die $!'
  fi
}

build() {
  echo "Building $1. This happens on first use, and when the sources have changed." >&2
  # Stamped first, so that an edit during the build leads to another.
  touch "$jar.started"
  package "$1"
  cp "$1/target/quick/$1-all.jar" "$jar.new"
  mv -f "$jar.new" "$jar"
  set +f
  rm -f "$jar".*.jsa
  mv -f "$jar.started" "$jar.stamp"
}

# Has Maven build a module, with no checks or tests. It changes folder, so call it in a subshell.
package() {
  command -v mvn >/dev/null || fail "Coppice needs building, which takes Maven. Install it."
  if [ -n "$java_home" ] && [ -x "$java_home/bin/javac" ]; then
    export JAVA_HOME="$java_home"
  fi
  fit_maven_to_ulimit
  cd "$root"
  if ! mvn -B -Dquick -Dmaven.test.skip -Druntime.skip -pl "$1" -am package \
    </dev/null >"$built/build.log" 2>&1 9>&-; then
    tail -n 40 "$built/build.log" >&2
    fail "The build failed. All of its output is in $built/build.log."
  fi
}
