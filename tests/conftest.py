import pytest

from sage_dihedral import tabulate


@pytest.fixture(scope="session")
def whole_table(tmp_path_factory):
    """The path of the table through 13 crossings."""
    return tabulate(tmp_path_factory.mktemp("whole") / "table.csv").path
