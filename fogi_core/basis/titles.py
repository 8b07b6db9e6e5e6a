"""Properties that would share a title are told apart by the terms in which they differ."""

from collections.abc import Sequence

from fogi_core.basis.properties import FogiProperty
from fogi_core.notation.labels import Rate, listed, shown

_NOUNS = {"h": "rotation", "s": "flips", "c": "shear", "a": "shift"}


def distinct_titles(properties: Sequence[FogiProperty]) -> list[str]:
    """The properties' titles, with a few words more on those that several share."""
    sharing: dict[str, list[FogiProperty]] = {}
    for p in properties:
        sharing.setdefault(p.title, []).append(p)
    titles = []
    for p in properties:
        rivals = [other for other in sharing[p.title] if other is not p]
        titles.append(f"{p.title}, {_difference(p, rivals)}" if rivals else p.title)
    return titles


def _difference(p: FogiProperty, rivals: list[FogiProperty]) -> str:
    """Words that are true of this property and of none of its rivals.

    Each clause rules out as many of the remaining rivals as any could. Of equally good ones, a
    term that the property has is preferred, then a sign, then a term that it lacks, then a weight.
    """
    own, clauses = p.coefficients, list[str]()
    while rivals:
        others = [rival.coefficients for rival in rivals]
        options = [([label in x for x in others], "with {}", label) for label in own]
        for label in own:
            is_alike = [x.get(label, 0) * own[label] > 0 for x in others]
            options.append((is_alike, "plus {}" if own[label] > 0 else "minus {}", label))
        for label in dict.fromkeys(label for x in others for label in x if label not in own):
            options.append(([label not in x for x in others], "without {}", label))
        if all(all(is_alike) for is_alike, _, _ in options):
            for label in own:
                weight = _weight(own[label])
                is_alike = [_weight(x[label]) == weight for x in others]
                options.append((is_alike, f"with {weight} times {{}}", label))
        is_alike, words, label = min(options, key=lambda option: sum(option[0]))
        clauses.append(words.format(_term(label)))
        if all(is_alike):  # only rows that are equal to six figures come to this
            break
        rivals = [rival for rival, stays in zip(rivals, is_alike, strict=True) if stays]
    return listed(clauses)


def _weight(coefficient: float) -> str:
    return f"{coefficient:.6g}".replace("-", "−")


def _term(label: str) -> str:
    """A rate in a few words, such as "Gx's XZ rotation"."""
    rate = Rate.parse(label)
    paulis = "·".join(rate.indices)
    if not rate.gate:
        return f"{shown(rate.operation)}'s {paulis} part"
    return f"{rate.gate}'s {paulis} {_NOUNS[rate.symbol]}"
