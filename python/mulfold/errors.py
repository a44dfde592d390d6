"""What mulfold raises and warns with."""


class Error(ValueError):
    """Bad input or a bad request."""


class InputError(Error):
    """An error at a known place. Its text is `file:line:column: cause`."""


class FileError(OSError, Error):
    """A file that could not be opened or written."""


class MissingFileError(FileError, FileNotFoundError):
    """A file or folder that does not exist."""


class MulfoldWarning(UserWarning):
    """Something to know about a result that was still produced."""
