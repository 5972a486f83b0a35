"""The errors that Bengkel raises on purpose."""


class BengkelError(Exception):
    """A failure with a message for the user."""


class InputError(BengkelError, ValueError):
    """Bad input. Each problem names the key, the cause and the fix."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


class PinnedTwiceError(InputError):
    """Pins that give one value twice."""

    def __init__(self, problem: str, names: tuple[str, ...] = ()) -> None:
        super().__init__(problem)
        self.names = names


class UnusedPinError(InputError):
    """Pins that the design has no use for, such as the shell of an open drum."""

    def __init__(self, *problems: str, names: tuple[str, ...] = ()) -> None:
        super().__init__(*problems)
        self.names = names


class MissingKeyError(BengkelError):
    """A sizing used a key that its kind does not declare. This is a fault of the kind, and not of the input."""

    def __init__(self, key: str, mend: str) -> None:
        super().__init__(key, mend)
        self.key = key
        self.mend = mend

    def __str__(self) -> str:
        return f"{self.key}: the sizing needs this key, but the kind does not declare it. {self.mend}"
