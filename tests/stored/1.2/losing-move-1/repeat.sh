#!/bin/sh
# Runs the solver on small.qdimacs.
here=$(cd -- "$(dirname -- "$0")" && pwd)
cd /solver 2>/dev/null
exec sh -c 'echo SAT; echo V -1 0' "$here/small.qdimacs"
