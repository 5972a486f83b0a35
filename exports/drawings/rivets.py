"""The riveted seams of an assembly: which piece is riveted to which, and with how many rivets."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from ...assemblies.model.model import Instance, Joint
from ..language.words import Words
from .figure import Figure
from .groups import Group
from .tables import tables


def rows_by_piece(group: Group) -> dict[Instance, list[Joint]]:
    """The rows of rivets that add each piece of a group. The general arrangement leaves them to its sub-assemblies."""
    own = group.members - group.prewelded
    found = defaultdict(list)
    for joint in group.joints:
        if joint.type == "rivet" and joint.b in own:
            found[joint.b].append(joint)
    return found


def joining_pieces(group: Group) -> set[Instance]:
    """Cleats, strips and straps: they only join two sheets, so those sheets give their places."""
    with_more = {joint.a for joint in group.joints} | {joint.b for joint in group.joints if joint.type != "rivet"}
    return {piece for piece, rows in rows_by_piece(group).items() if len(rows) > 1 and piece not in with_more}


def rivet_rows(group: Group, numbers: Mapping[str, int]) -> list[list[str]]:
    """For each item and seam: the items that it is riveted to, its pieces there, and the rivets in each piece."""
    seams: Counter[tuple[int, tuple[int, ...], int]] = Counter()
    for piece, rows in rows_by_piece(group).items():
        others = tuple(sorted({numbers[row.a.part.name] for row in rows}))
        seams[numbers[piece.part.name], others, sum(row.facts["rivets"] for row in rows)] += 1
    return [
        [str(item), " + ".join(map(str, others)), str(pieces), str(rivets)]
        for (item, others, rivets), pieces in sorted(seams.items())
    ]


def rivet_table(group: Group, numbers: Mapping[str, int], words: Words) -> list[Figure]:
    """The rows of `rivet_rows`, as figures. There is none if the group has no rivets."""
    header = [words("Item"), words("To item"), words("Quantity"), words("Rivets in each")]
    return tables(words("Riveted seams"), header, rivet_rows(group, numbers))
