"""Reads the firm's logo that a project names."""

import io
import warnings
from dataclasses import dataclass

from pilelib.files.draft import Draft
from pilelib.files.text_file import Unreadable, read_bytes
from pilelib.model import Problem

MAX_BYTES = 10_000_000
MAX_PIXELS = 25_000_000
_PRINTED = (1200, 1200)  # pixels; more would only make every report larger


@dataclass(frozen=True)
class Logo:
    name: str
    digest: str  # of the file as it is
    png: bytes


def read_logo(draft: Draft) -> Logo | None:
    """A logo that cannot be used joins the draft's problems, to be listed with the others."""
    firm = draft.data.get("firm")
    typed = firm.get("logo") if isinstance(firm, dict) else None
    if not isinstance(typed, str) or not typed.strip():
        return None
    name = typed.replace("\\", "/")
    path = draft.folder / name
    try:
        content, digest = read_bytes(path, MAX_BYTES)
        return Logo(name, digest, _as_png(content))
    except Unreadable as error:
        draft.problems.append(Problem(("firm", "logo"), f"{path}: {error}"))
        return None


def _as_png(content: bytes) -> bytes:
    """Decoded and saved anew, so that nothing but its pixels reaches a report."""
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
            if picture.width * picture.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            upright = (ImageOps.exif_transpose(picture) or picture).convert("RGBA")
    except Image.DecompressionBombError:
        raise Unreadable(f"it has over {MAX_PIXELS // 10**6} million pixels; save the logo smaller") from None
    except (OSError, SyntaxError, ValueError):
        raise Unreadable("is not a whole PNG or JPEG picture; save the logo as one") from None
    upright.thumbnail(_PRINTED)
    png = io.BytesIO()
    upright.save(png, "png")
    return png.getvalue()
