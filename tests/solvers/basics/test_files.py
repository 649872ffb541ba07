import errno

import pytest

from solvers import InputError
from solvers.basics import files


@pytest.mark.parametrize(
    ("fault", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left"), InputError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failed_write_leaves_the_old_file_alone(folder, fault, raised):
    def chunks():
        yield "new"
        raise fault

    files.write("kept", "old")
    with pytest.raises(raised):
        files.write("kept", chunks())
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("kept", "old")]


def test_links_and_permissions_survive(folder):
    (folder / "real").touch(0o600)
    (folder / "link").symlink_to("real")
    files.write("link", "new")
    assert (folder / "link").is_symlink()
    assert ((folder / "real").read_text(), (folder / "real").stat().st_mode & 0o777) == (
        "new",
        0o600,
    )
