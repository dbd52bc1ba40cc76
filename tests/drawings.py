"""Reading what a sheet says."""

import re

import numpy as np

from exporters.drawings.lettering import HEIGHT
from exporters.drawings.primitives import Area, Box, Circle, Figure, Line, Text

ISO_5455 = {0, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01}


def texts_of(page):
    """Each with its box on the paper."""
    return [(item.text, Box.round(item.points).moved(by)) for item, by in page.figure.flat() if isinstance(item, Text)]


def words_of(page):
    return " ".join(text for text, _ in texts_of(page))


def figure_in(text):
    return float(re.search(r"\d+\.?\d*", text)[0])


def assert_legible(page):
    names, boxes = zip(*texts_of(page), strict=True)
    left, bottom, right, top = np.array(boxes).T
    meets = (left[:, None] < right) & (left < right[:, None]) & (bottom[:, None] < top) & (bottom < top[:, None])
    assert [(names[i], names[j]) for i, j in np.argwhere(np.triu(meets, 1))] == [], page.name
    drawn = page.sheet.figure.box
    assert drawn.left > 20 and drawn.bottom > 10, page.name
    assert drawn.right < page.sheet.width - 10 and drawn.top < page.sheet.height - 10, page.name
    assert page.sheet.scale in ISO_5455


def _ruled(figure):
    """The rows of a table: each a list of its cells, with their lines joined. None for any other figure."""
    items = [item for item, _ in figure.items]
    border = items[-1] if items else None
    if not (isinstance(border, Line) and border.closed and border.pen == "outline" and isinstance(items[0], Text)):
        return None
    if Box.round(border.points).top != 0:
        return None
    rules = [Box.round(item.points) for item in items[:-1] if isinstance(item, Line)]
    levels, edges = [r.top for r in rules if not r.height], [r.left for r in rules if not r.width]
    rows = [[""] * (len(edges) + 1) for _ in range(len(levels) + 1)]
    for text in (item for item in items if isinstance(item, Text) and item.at.imag < 0):
        row, column = rows[sum(y > text.at.imag for y in levels)], sum(x < text.at.real for x in edges)
        row[column] = f"{row[column]} {text.text}".strip()
    return rows


def _cells(figure, rows):
    """Each under its heading, or else after the label of its row."""
    title = " ".join(item.text for item, _ in figure.items[::-1] if isinstance(item, Text) and item.at.imag > 0)
    is_headed = any(isinstance(item, Line) and item.pen == "outline" for item, _ in figure.items[:-1])
    if is_headed and rows[0][0]:
        return [title, *(f"{head} = {cell}" for row in rows[1:] for head, cell in zip(rows[0], row, strict=True))]
    return [title, *(f"{label} = {cell}" for label, *cells in rows for cell in cells)]


def _frame(figure):
    """A tolerance frame in words. Two arrows are the sign of a total run-out."""
    items = [item for item, _ in figure.items] if isinstance(figure, Figure) else []
    texts = [item.text for item in items if isinstance(item, Text)]
    if not (texts and isinstance(items[-1], Line) and items[-1].closed and re.fullmatch(r"Ø?[\d.]+", texts[0])):
        return ""
    if any(isinstance(item, Circle) for item in items):  # running dimensions, the last of them exact
        return ""
    return f"{'run-out' if sum(isinstance(item, Area) for item in items) == 2 else 'frame'} {' to '.join(texts)}"


def _statements(figure):
    texts = [item for item, _ in figure.items if isinstance(item, Text)]
    if rows := _ruled(figure):
        yield from _cells(figure, rows)
    elif any(text.text == "1." for text in texts):
        yield from " ".join("\n" if text.align else text.text for text in texts).split(" \n ")
    elif _frame(figure):
        yield _frame(figure)
    elif len(figure.items) == 2 and _frame(figure.items[0][0]):  # and the roughness of the same surface
        yield ", ".join(words for item, _ in figure.items for words in _statements(item))
        return
    elif texts and texts[0].height < HEIGHT:  # a field of the title block, under its caption
        yield " = ".join(text.text for text in texts)
    else:
        yield from (text.text for text in texts)
    for item, _ in figure.items:
        if isinstance(item, Figure):
            yield from _statements(item)


def statements_of(page):
    """All that it says: each note whole, each cell of a table as `label = cell`, and each tolerance frame in words."""
    return list(_statements(page.figure))
