"""Compares the outputs of a fresh run of a notebook with the stored ones.

Texts must have the same words and the same numbers, and pictures must look the same. Only these
things may differ, because they depend on the computer and not on kdvlab:

- Round-off, which changes with the JDK and the processor. Numbers have a tolerance for it.
- A number that amplifies round-off, such as a rate fitted to errors near 1e-16. Its cell has the
  tag "amplifies-round-off", and a wider tolerance.
- Timings, and the exact number of adaptive steps. These columns of a table have their own
  tolerances.
- Fonts, which move a figure's frames. With another font, only the insides of the frames are
  compared, and so not the numbers on the axes.
- A figure that plots timings or round-off, where every point and the axes' ranges can move. Its
  cell says so with one of the tags in UNREPEATABLE. Such a figure must keep its size, its panels
  and its description.
"""

import base64
import io
import math
import re

import numpy as np
from PIL import Image, ImageOps
from scipy import ndimage

UNREPEATABLE = {"timing-figure", "round-off-figure"}

NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:[eE]-?\d+)?)")
# Tables show six digits, and round-off can change the last one.
RELATIVE_TOLERANCE = 2e-5
# From one processor to another, a fitted rate of convergence has moved by 0.5%.
AMPLIFIED_TOLERANCE = 0.03
# Round-off steers an adaptive scheme: a run of 6385 steps took 6388 without AVX.
COLUMN_TOLERANCES = {"steps": 0.005, "seconds": math.inf}
# The waves are of size 1, and a run adds up the round-off of as many as 100,000 steps.
ROUND_OFF = 1e-11

# Lengths are in pixels, of which a figure has two to the point. Colours go from 0 to 255.
LEAST_PANEL = 100  # Letters, legends and colour bars are smaller in one direction.
FRAME_WIDTH = 4  # Of the line, with its blurred edges.
FRAME_GREY = 160  # A frame is darker than this, and a grid line is lighter.
LONG_LINE = 0.8  # The share of a panel, with its ticks, that a side of the frame spans at least.
AXIS_TITLE_WIDTH = 56  # The strip on the left that holds the y axis' title, but not its numbers.
# Another font changes the size of a frame, and with it the places of a line's dashes.
DASH_SHIFT = 6
COLOUR_TOLERANCE = 40  # More than a palette's rounding, or the grey of a grid line.
# The share of a frame that another font may change: the label of a slope, and where markers fall.
# Liberation Sans in place of DejaVu Sans changes at most a third of this.
LETTERING_SHARE = 0.002


def differences(stored, fresh):
    """Says, in one line each, how the outputs of two runs of a notebook differ."""
    found = []
    for old, new in zip(stored.cells, fresh.cells, strict=True):
        if old.cell_type == "code":
            tags = old.metadata.get("tags", [])
            tolerance = AMPLIFIED_TOLERANCE if "amplifies-round-off" in tags else RELATIVE_TOLERANCE
            repeatable = UNREPEATABLE.isdisjoint(tags)
            problems = [
                *text_differences(text_of(old), text_of(new), tolerance),
                *picture_differences(pictures_of(old), pictures_of(new), repeatable),
            ]
            found += [f"Cell [{new.execution_count}]: {problem}" for problem in problems]
    return found


def text_of(cell):
    """What a cell printed, and the plain text of what it showed."""
    return "".join(
        output.text if output.output_type == "stream" else output.data["text/plain"] + "\n"
        for output in cell.outputs
    )


def text_differences(stored, fresh, tolerance):
    old_fields, new_fields = fields_of(stored), fields_of(fresh)
    if [column for column, _ in old_fields] != [column for column, _ in new_fields]:
        return [f"{stored!r} became {fresh!r}"]
    return [
        f"{column or 'the text'}: {old!r} became {new!r}"
        for (column, old), (_, new) in zip(old_fields, new_fields, strict=True)
        if not same_text(old, new, COLUMN_TOLERANCES.get(column, tolerance))
    ]


def fields_of(text):
    """Each piece of a text with the name of its column, or with "" outside a table's body."""
    fields, header = [], []
    for line in text.splitlines():
        row = line.split("\t")
        if len(row) == len(header) > 1:
            fields += zip(header, row, strict=True)
        else:
            header = row
            fields.append(("", line))
    return fields


def same_text(stored, fresh, tolerance):
    old, new = NUMBER.split(stored), NUMBER.split(fresh)  # Words and numbers take turns.
    return old[::2] == new[::2] and all(
        math.isclose(float(a), float(b), rel_tol=tolerance, abs_tol=ROUND_OFF)
        for a, b in zip(old[1::2], new[1::2], strict=True)
    )


def pictures_of(cell):
    """A cell's figures, including those inside HTML. An animation gives three of its frames."""
    pictures = []
    for data in (output.get("data", {}) for output in cell.outputs):
        files = re.findall(r'src="data:image/\w+;base64,([^"]+)"', data.get("text/html", ""))
        for file in [data["image/png"]] if "image/png" in data else files:
            image = Image.open(io.BytesIO(base64.b64decode(file)))
            for frame in sorted({0, image.n_frames // 2, image.n_frames - 1}):
                image.seek(frame)
                pictures.append(image.convert("RGB"))
    return pictures


def picture_differences(stored, fresh, repeatable):
    if [picture.size for picture in stored] != [picture.size for picture in fresh]:
        return ["the number or the size of the pictures changed"]
    found = []
    for number, (old, new) in enumerate(zip(stored, fresh, strict=True), start=1):
        if len(frames_of(old)) != len(frames_of(new)):
            found.append(f"picture {number} has another number of panels")
        elif repeatable and not same_picture(old, new):
            found.append(f"picture {number} looks different")
    return found


def same_picture(stored, fresh):
    if same_font(stored, fresh):
        return unmatched_share(stored, fresh, shift=1) == 0
    return all(
        unmatched_share(old, new.resize(old.size), DASH_SHIFT) <= LETTERING_SHARE
        for old, new in zip(frames_of(stored), frames_of(fresh), strict=True)
    )


def same_font(stored, fresh):
    """Whether both pictures have a title on their y axis, with the same letters in every pixel."""
    strip = (0, 0, AXIS_TITLE_WIDTH, stored.height)
    old, new = stored.crop(strip), fresh.crop(strip)
    return ink_of(old).any() and unmatched_share(old, new, shift=0) == 0


def ink_of(picture):
    """Which pixels are not white."""
    return np.asarray(picture.convert("L")) < 250


def frames_of(picture):
    """The inside of each panel's frame. A panel is a large patch of ink with all it encloses."""
    patches, _ = ndimage.label(ndimage.binary_fill_holes(ink_of(picture)))
    return [
        without_ticks(picture.crop((x.start, y.start, x.stop, y.stop)))
        for y, x in ndimage.find_objects(patches)
        if min(x.stop - x.start, y.stop - y.start) >= LEAST_PANEL
    ]


def without_ticks(panel):
    """Cuts a panel inside its outermost long, dark lines. An orbit has none, and stays whole."""
    dark = np.asarray(panel.convert("L")) < FRAME_GREY
    columns, rows = (np.flatnonzero(dark.mean(axis) > LONG_LINE) for axis in (0, 1))
    if not (columns.size and rows.size):
        return panel
    frame = panel.crop((columns[0], rows[0], columns[-1] + 1, rows[-1] + 1))
    return ImageOps.crop(frame, FRAME_WIDTH)


def unmatched_share(one, other, shift):
    """The share of pixels whose colour the other picture does not have within `shift` pixels."""
    first, second = np.asarray(one, dtype=np.int16), np.asarray(other, dtype=np.int16)
    window = (2 * shift + 1, 2 * shift + 1, 1)

    def unmatched(pixels, near):
        too_dark = pixels < ndimage.minimum_filter(near, window) - COLOUR_TOLERANCE
        too_light = pixels > ndimage.maximum_filter(near, window) + COLOUR_TOLERANCE
        return (too_dark | too_light).any(axis=2)

    return (unmatched(first, second) | unmatched(second, first)).mean()
