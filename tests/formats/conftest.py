import pytest

from evensub.errors import InputError
from evensub.questions import ReadOptions, load


@pytest.fixture
def read_all(tmp_path):
    """Everything that `load` yields for a file with this content."""

    def read_all(content, name="input", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return list(load(path, ReadOptions(**options)))

    return read_all


@pytest.fixture
def read(read_all):
    """The one graph of a file."""

    def read(content, **options):
        [loaded] = read_all(content, **options)
        if isinstance(loaded, InputError):
            raise loaded
        return loaded

    return read


@pytest.fixture
def pairs(read):
    """The edges of a file's one graph, by name."""

    def pairs(content, **options):
        instance = read(content, **options).instance
        return instance.pairs(range(1, len(instance.edges) + 1))

    return pairs


@pytest.fixture
def refusal(read, tmp_path):
    """The message with which a file is refused."""

    def refusal(content, **options):
        with pytest.raises(InputError) as caught:
            read(content, **options)
        message = str(caught.value)
        assert message.isprintable()
        assert message.startswith(str(tmp_path))
        return message.removeprefix(str(tmp_path))

    return refusal
