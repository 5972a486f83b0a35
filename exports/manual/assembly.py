"""The chapters on the bolts' torques, and on putting the machine together."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ...assemblies.model.model import Instance
from ...calc.elements.bolts import THREADS
from ...calc.elements.tightening import PROOF_MPA, bolt_torque
from ..report.blocks import Block, bullets, heading, paragraph, table
from .book import Book
from .making import runs
from .order import stages_of


def torques(book: Book) -> Iterator[Block]:
    """For each size of bolt that the machine has. Without a class in the design, each class gets a column."""
    words = book.words
    packet = book.packet
    sizes = {joint.facts.get("thread") for joint in packet.built.model.joints if joint.type == "bolt"}
    threads = [thread for name, thread in THREADS.items() if name in sizes]
    if not threads:
        return
    grades = [packet.values["bolt.class"].value] if "bolt.class" in packet.values else list(PROOF_MPA)
    yield heading(words("Bolt torques"))
    yield paragraph(
        words(
            "These torques are for dry bolts that clamp solid metal, such as those of a bearing. They give "
            "three quarters of the proof load."
        )
    )
    header = [words("bolt"), words("spanner, mm"), *(words("class {key}, N·m", key=grade) for grade in grades)]
    rows = [
        [thread.name, words.number(thread.across_flats), *(f"{bolt_torque(thread, grade):.0f}" for grade in grades)]
        for thread in threads
    ]
    yield table("<" + ">" * (len(header) - 1), header, rows)
    yield bullets(
        [
            words(
                "Use much less on a bolt that spans a gap, or holds thin sheet, a bare tube, wood or rubber: stop "
                "when it is firm. Do the same with set screws, and with screws in tapped holes."
            ),
            words("A thread that the shop has cut in mild steel takes about a third of the torque of class 8.8."),
            words(
                "A bolt that is a pivot must leave its lever or its wheel free to turn. Wing nuts and knobs are "
                "turned by hand."
            ),
            words(
                "With no torque wrench, pull on a spanner with a spring balance. Each kilogram at 200 mm from the "
                "bolt gives 2 N·m."
            ),
        ]
    )


def _counted(book: Book, instances: Sequence[Instance]) -> list[tuple[int, str, int]]:
    """The number, the name and the quantity of each distinct part."""
    counts = Counter(instance.part.name for instance in instances)
    return sorted((book.numbers[name], book.words.name(name), count) for name, count in counts.items())


def _riveting(book: Book, added: Sequence[Instance]) -> Iterator[str]:
    """A step's own words may speak of welding, and not know that this shop rivets its thin sheet."""
    new = set(added)
    if rows := [joint for joint in book.packet.built.model.joints if joint.type == "rivet" and joint.b in new]:
        yield book.words(
            "Rivet items {items} as the drawings' tables of riveted seams say, with {count} blind rivets. Drill each "
            "hole now, through both sheets.",
            items=runs(book.numbers[row.b.part.name] for row in rows),
            count=sum(row.facts["rivets"] for row in rows),
        )


def chapter(book: Book) -> Iterator[Block]:
    """Each step, with its picture, its parts and its fasteners."""
    words = book.words
    yield heading(words("Putting it together"))
    yield paragraph(
        words(
            "Each picture shows the new parts in colour, with their numbers. They are pale where they lie inside or "
            "behind the grey parts, and a broken line leads to one that is hidden. The drawings give their places and "
            "their welds."
        )
    )
    in_place: list[Instance] = []
    for number, stage in enumerate(stages_of(book.packet.built.model, book.own.steps, book.general.steps), 1):
        yield {
            "type": "step",
            "number": number,
            "text": " ".join([words(stage.what), *_riveting(book, stage.parts)]),
            "picture": book.pictures.step(in_place, stage.parts, book.numbers) if stage.parts else None,
            "lists": [
                (title, _counted(book, instances))
                for title, instances in ((words("Parts"), stage.parts), (words("Fasteners"), stage.fasteners))
                if instances
            ],
        }
        in_place += stage.parts
