#!/bin/sh
# Usage: embed.sh FILE...
# Prints C source that holds the files, as declared in core/base/embedded.h.
set -eu
echo '#include "core/base/embedded.h"'
echo 'const embedded_file_t embedded_files[] = {'
for file in "$@"; do
    echo "{\"$file\", \"\""
    od -An -v -to1 "$file" | sed 's/ /\\/g; s/.*/"&"/'
    echo '},'
done
echo '{0, 0}};'
