"""What `draw` returns."""

import html


class Picture(str):
    """The text of a picture, which a notebook shows as one."""

    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        return str(self) if self.startswith(("<svg", "<?xml")) else None

    def _repr_html_(self) -> str | None:
        if not self.lower().startswith("<!doctype html"):
            return None
        # The frame keeps the page's styles and scripts apart from the notebook's.
        return f'<iframe srcdoc="{html.escape(self)}" width="100%" height="600"></iframe>'


class PictureBytes(bytes):
    """A PDF or a PNG, which a notebook shows as one."""

    __slots__ = ()

    def __repr__(self) -> str:
        return f"<{self[1:4].decode()} of {len(self)} bytes>"

    def _repr_png_(self) -> bytes | None:
        return bytes(self) if self.startswith(b"\x89PNG") else None

    def _repr_pdf_(self) -> bytes | None:
        return bytes(self) if self.startswith(b"%PDF") else None
