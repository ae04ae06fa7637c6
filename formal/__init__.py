"""What tests and times the proved checker. `make formal` runs the tests."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
PROGRAM = ROOT / "build" / "evensub-verify-formal"
