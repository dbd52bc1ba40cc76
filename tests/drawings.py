"""Reading what a sheet says."""

import re

import numpy as np

from exporters.drawings.primitives import Box, Text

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
