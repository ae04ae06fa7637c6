import os
import subprocess
import sys

import pytest

from evensub import InputError
from evensub.files import atomic_file, write_text


def test_a_failed_write_leaves_the_earlier_file_and_nothing_else(tmp_path):
    path = tmp_path / "proof.json"
    path.write_text("earlier")
    with pytest.raises(KeyboardInterrupt), atomic_file(path) as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {path.name: "earlier"}


def test_an_interrupt_at_any_line_leaves_no_scratch_file(tmp_path):
    script = """if True:
        import itertools, sys
        from evensub import files

        def strike(frame, event, _):
            if frame.f_code.co_filename == files.__file__ and next(lines) == chosen:
                raise KeyboardInterrupt
            return strike

        for chosen in itertools.count():
            lines = itertools.count()
            try:
                sys.settrace(strike)
                files.write_text("out", "whole")
                break
            except KeyboardInterrupt:
                pass
        sys.settrace(None)
        print(chosen)
    """
    assert int(subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path)) > 20
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"out": "whole"}


def test_a_link_and_its_target_mode_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(mode=0o600)
    link.symlink_to(target)
    write_text(link, "é")
    assert link.is_symlink()
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (b"\xc3\xa9", 0o600)


@pytest.mark.parametrize("name", ["missing/proof.json", ".", "new/", "x" * 300, "loop"])
def test_an_unwritable_path_is_named(tmp_path, name):
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(InputError, match="cannot write"):
        write_text(f"{tmp_path}/{name}", "text")


def test_a_write_protected_file_is_not_replaced(tmp_path, monkeypatch):
    path = tmp_path / "proof.json"
    path.write_text("earlier")
    monkeypatch.setattr(os, "access", lambda *args: False)  # file modes do not bind root
    with pytest.raises(InputError, match="Permission denied"):
        write_text(path, "text")
    assert path.read_text() == "earlier"
