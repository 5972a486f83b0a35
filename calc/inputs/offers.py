"""What a refusal offers in the place of a value that cannot be read."""

from collections.abc import Iterable, Iterator

from ..core.messages import Message


class Offer(str):
    """An argument of a message that can be given as it stands, such as `6.5 hp` for `6.5`."""


def either(choices: Iterable[str]) -> str:
    """One choice or more, with "or" between them."""
    first, *others = choices
    return Message("{first} or {second}", first=first, second=either(others)) if others else first


def offers_in(argument: object) -> Iterator[str]:
    """Those of a message, and of each message inside it."""
    if isinstance(argument, Offer):
        yield argument
    elif isinstance(argument, Message):
        for inner in argument.arguments.values():
            yield from offers_in(inner)
