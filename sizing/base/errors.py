"""The errors that reach users. Each message says where, what, and how to mend it."""

import warnings


class GearbridgeError(Exception):
    """Base of every error that Gearbridge raises on purpose."""


class InputError(GearbridgeError, ValueError):
    """A file or a value cannot be used. The message has one line for each problem."""


class ChoiceError(InputError):
    """A design choice makes a part that cannot be built or assembled."""

    def __init__(self, parameter: str, problem: str, related: tuple[str, ...] = ()) -> None:
        super().__init__(parameter, problem, related)
        self.related = related  # other choices that could as well be the cause
        self.parameter = parameter
        self.problem = problem

    def __str__(self) -> str:
        return f"{self.parameter}: {self.problem}"


class NoDesignError(GearbridgeError):
    """The requirements are well formed, but the search found no design that meets them."""


class NothingFits(NoDesignError):
    """No part in stock will do for one element. A layout may yet make room for it.

    Where the shaft is too thick for a part that is fast enough, `too_thick` says how many times.
    """

    def __init__(self, element: str, message: str, too_thick: float = 1.0) -> None:
        super().__init__(element, message, too_thick)
        self.element, self.message, self.too_thick = element, message, too_thick

    def __str__(self) -> str:
        return self.message


class GearbridgeWarning(UserWarning):
    """Something in a user's file was ignored, or could not be kept."""


class Note(GearbridgeWarning):
    """Says how something in a user's file was read, such as a value in another unit."""


def warn(message: str, category: type[GearbridgeWarning] = GearbridgeWarning) -> None:
    warnings.warn(message, category, stacklevel=2)


class BuildError(GearbridgeError):
    """The geometry kernel is missing, or it failed on a named part."""


class ViewerError(GearbridgeError):
    """No viewer can show the gearbox, or several could."""
