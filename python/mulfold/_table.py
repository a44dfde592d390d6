"""What `events` and `assign` return."""

import html
from collections.abc import Iterable, Sequence
from typing import Any


class Table(list[dict[str, Any]]):
    """Rows, each a dict with the keys in `columns`. No value is NaN."""

    def __init__(self, columns: Sequence[str] = (), rows: Iterable[Sequence[Any]] = ()) -> None:
        self.columns = list(columns)
        super().__init__(dict(zip(self.columns, row, strict=True)) for row in rows)

    def to_pandas(self) -> Any:
        """The same as a DataFrame, which has the columns even without a row."""
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_pandas needs pandas: pip install pandas") from error
        return pandas.DataFrame(self, columns=self.columns)

    def _repr_html_(self) -> str:
        def line(tag: str, cells: Iterable[object]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(str(c))}</{tag}>" for c in cells)

        rows = "".join(line("td", row.values()) for row in self[:50])
        return f"<table>{line('th', self.columns)}{rows}</table><p>{len(self)} rows</p>"
