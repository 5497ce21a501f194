# The portable zip and the MSI, made on Linux. packaging/build reads this file.
# shellcheck shell=bash disable=SC2154

windows_java=17.0.18
windows_jdk=${WINDOWS_JDK:-$work/windows/jdk/Library/lib/jvm}
image=$work/windows/Dropline

# Says what to install, and fails, if a tool is missing.
windows_tools() {
  local pair missing=() ready=true
  for pair in x86_64-w64-mingw32-gcc:gcc-mingw-w64-x86-64-win32 "wine:wine wine64" wixl:wixl msibuild:msitools zip:zip; do
    command -v "${pair%%:*}" >/dev/null || missing+=("${pair#*:}")
  done
  if [ ${#missing[@]} -gt 0 ]; then
    echo "The Windows packages are not built. Run: sudo apt install ${missing[*]}" >&2
    ready=false
  fi
  if [ "${WINDOWS_JDK:-}" ] && [ ! -d "$WINDOWS_JDK/jmods" ] || { [ -z "${WINDOWS_JDK:-}" ] && ! command -v micromamba >/dev/null; }; then
    echo "The Windows packages are not built. Unpack a 64-bit Windows JDK 17 and set WINDOWS_JDK to its folder," \
      "or install micromamba, which fetches one." >&2
    ready=false
  fi
  $ready
}

windows_runtime() {
  [ "${WINDOWS_JDK:-}" ] || timeout 900 micromamba create -q -y -p "$work/windows/jdk" --platform win-64 \
    --override-channels -c conda-forge --no-deps "openjdk=$windows_java" >/dev/null
  link_runtime "$image/runtime" --module-path "$windows_jdk/jmods"
  [ ! -f "$windows_jdk/DISCLAIMER" ] || install -m644 "$windows_jdk/DISCLAIMER" "$image/runtime/legal"
  # The launcher's own archives build on this one, which only the Windows Java can write.
  (
    export WINEPREFIX=$work/windows/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=;winemenubuilder.exe=d'
    unset DISPLAY
    trap 'wineserver -k; timeout 60 wineserver -w; rm -rf "$WINEPREFIX"' EXIT
    timeout 600 wine "$image/runtime/bin/java.exe" -Xshare:dump
  ) </dev/null >"$work/windows/wine.log" 2>&1 || true
  [ -s "$image/runtime/bin/server/classes.jsa" ] || { cat "$work/windows/wine.log" >&2 && return 1; }
  # jlink makes links among the licence files, and read-only files, which Windows will not replace.
  cp -rL "$image/runtime/legal" "$work/windows/legal"
  rm -rf "$image/runtime/legal"
  mv "$work/windows/legal" "$image/runtime"
  chmod -R u+w "$image"
}

windows_launchers() {
  local resources=$work/windows/launcher.o
  sed "s/@VERSION@/$version/; s/@NUMBERS@/${version//./,}/" packaging/windows/launcher.rc |
    x86_64-w64-mingw32-windres -J rc -O coff -o "$resources"
  local compile=(x86_64-w64-mingw32-gcc -std=c11 -O2 -Wall -Wextra -Werror -municode -s "-Wl,--stack,0x100000"
    -I "$windows_jdk/include" -I "$windows_jdk/include/win32" packaging/windows/launcher.c "$resources")
  "${compile[@]}" -mwindows -DWINDOWED -o "$image/Dropline.exe"
  "${compile[@]}" -o "$image/dropline-cli.exe"
  # A typed "dropline" finds a .com before Dropline.exe, for which a prompt would not wait.
  cp "$image/dropline-cli.exe" "$image/dropline.com"
  sed 's/\r*$/\r/' packaging/launcher/dropline.bat >"$image/bin/dropline.bat"
  sed 's/\r*$/\r/' packaging/windows/Dropline.bat >"$image/Dropline.bat"
  cp icons/app/dropline.ico "$image"
  cp /usr/share/doc/mingw-w64-common/copyright "$image/licenses/mingw-w64.txt"
}

if windows_tools; then
  lay_out "$image"
  rm "$image"/lib/javafx-*-linux*.jar "$image"/lib/javacan-core-*-{x86_64,aarch64}.jar
  mvn -q -B -Pwindows-javafx dependency:copy -DoutputDirectory="$image/lib"
  windows_runtime
  windows_launchers
  made+=("target/dropline-$version-windows.zip" "target/dropline-$version-windows.msi")
  rm -f "${made[@]: -2}"
  (cd "$work/windows" && zip -qr "$OLDPWD/${made[-2]}" Dropline)
  packaging/windows/msi "$image" "$version" "${made[-1]}"
fi
