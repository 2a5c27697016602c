#!/bin/sh
# Usage: copy-libraries.sh SERVER
# Puts the libraries that SERVER needs beside it, with their licences, so that it runs on a system
# that has only the C and C++ runtimes.
set -eu

folder=$(dirname "$1")
linked=$(ldd "$1" | awk '/lib(tree-sitter|jansson|uv|gmp)\.so/ { print $3 }')
# The server loads Z3 when it first needs it, so ldd does not list it.
z3=$("${CC:-cc}" -print-file-name=libz3.so.4)

for library in $linked "$z3"; do
    cp -L "$library" "$folder/"
    if package=$(dpkg-query --search "$(realpath "$library")" 2>/dev/null); then
        cp "/usr/share/doc/${package%%:*}/copyright" "$folder/$(basename "$library").copyright"
    fi
done
