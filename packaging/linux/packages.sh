# The portable archive and the .deb. packaging/build reads this file.
# shellcheck shell=bash disable=SC2154

arch=$(dpkg --print-architecture)
app=$work/linux/dropline

linux_archive() {
  local archive=target/dropline-$version-linux-$arch.tar.gz
  lay_out "$app"
  install packaging/launcher/dropline "$app/bin"
  link_runtime "$app/runtime"
  # The launcher's own archives build on this one.
  "$app/runtime/bin/java" -Xshare:dump >/dev/null
  tar -C "$work/linux" --owner=0 --group=0 -czf "$archive" dropline
  made+=("$archive")
}

debian_package() {
  local root=$work/linux/deb package=target/dropline_${version}_$arch.deb size depends
  mkdir -p "$root"/{DEBIAN,opt,usr/bin,usr/share/{doc/dropline,bash-completion/completions}} "$work/linux/debian"
  cp -a "$app" "$root/opt"
  ln -s /opt/dropline/bin/dropline "$root/usr/bin/dropline"
  install -m644 packaging/THIRD-PARTY-NOTICES.md "$root/usr/share/doc/dropline/copyright"
  install -Dm644 packaging/linux/dropline.desktop "$root/usr/share/applications/dropline.desktop"
  install -Dm644 packaging/linux/dropline-mime.xml "$root/usr/share/mime/packages/dropline.xml"
  for size in 16 32 48 64 128 256; do
    install -Dm644 "icons/app/dropline-$size.png" "$root/usr/share/icons/hicolor/${size}x$size/apps/dropline.png"
  done
  "$app/runtime/bin/java" -jar "$app/lib/dropline.jar" completion >"$root/usr/share/bash-completion/completions/dropline"
  install packaging/linux/postrm "$root/DEBIAN"

  # The runtime needs whichever system libraries the building JDK was linked against.
  touch "$work/linux/debian/control"
  depends=$(cd "$work/linux" && dpkg-shlibdeps -O --ignore-missing-info -l"$app/runtime/lib" -l"$app/runtime/lib/server" \
    "$app"/runtime/lib/*.so "$app"/runtime/lib/server/*.so 2>/dev/null | sed 's/^shlibs:Depends=//')
  sed -e "s/@VERSION@/$version/; s/@ARCH@/$arch/; s/@SIZE@/$(du -sk "$root" | cut -f1)/; s#@DEPENDS@#$depends#" \
    packaging/linux/control >"$root/DEBIAN/control"
  dpkg-deb --root-owner-group -Zxz -z1 --build "$root" "$package" >/dev/null
  made+=("$package")
}

linux_archive
debian_package
