#!/usr/bin/env bash
# Lints the Python, then installs the package outside the checkout, from its wheel and from a git URL, and tests it there.
# It uses Debian's Python and packages, and so needs no package index.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
python=/usr/bin/python3
export PYTHONDONTWRITEBYTECODE=1 PIP_NO_INDEX=1 PIP_DISABLE_PIP_VERSION_CHECK=1

cd "$root"
git ls-files -z '*.py' | xargs -0 "$python" -m flake8
(cd python && "$python" -m mypy --cache-dir "$work/mypy" sheen hatch_build.py)

# Debian's hatchling lacks its own dependency for editable installs, which a wheel does not need.
"$python" -m build --wheel --no-isolation --skip-dependency-check --outdir "$work" python
dotnet build src/Sheen.Cli -c Release -v q
export SHEEN=$root/artifacts/bin/Sheen.Cli/release/sheen

cd "$work"
"$python" -m venv --system-site-packages from-wheel
from-wheel/bin/pip install ./sheen-*.whl
from-wheel/bin/python -m pytest -q -rs -p no:cacheprovider "$root/python/tests" | tee tests.log
excused='^$'
[ -z "${SHEEN_NO_REFERENCE_DATA:-}" ] || excused='the reference data'
if grep '^SKIPPED' tests.log | grep -v "$excused"; then
  exit 1
fi

"$python" -m venv --system-site-packages from-git
from-git/bin/pip install --no-build-isolation "git+file://$root#subdirectory=python"
from-git/bin/python -c "import sheen; assert sheen.analyze('$root/samples/snare.wav')['status'] == 'ok'"
