#!/bin/sh
# Usage: copy-libraries.sh SERVER Z3 Z3-LICENCE
# Puts the libraries that SERVER needs beside it, with their licences, so that it runs on a system
# that has only the C and C++ runtimes. If there is no file Z3, the system's is taken.
set -eu

folder=$(dirname "$1")
linked=$(ldd "$1" | awk '/lib(tree-sitter|jansson|uv|gmp)\.so/ { print $3 }')
for library in $linked; do
    cp -L "$library" "$folder/"
    if package=$(dpkg-query --search "$(realpath "$library")" 2>/dev/null); then
        cp "/usr/share/doc/${package%%:*}/copyright" "$folder/$(basename "$library").copyright"
    fi
done

# The server loads Z3 when it first needs it, so ldd does not list it.
z3=$2
[ -f "$z3" ] || z3=$(pkg-config --variable=libdir z3)/libz3.so
strip --strip-unneeded -o "$folder/$(basename "$z3")" "$z3"
cp "$3" "$folder/$(basename "$z3").copyright"
