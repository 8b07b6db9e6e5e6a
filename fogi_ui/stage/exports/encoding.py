"""The frames that a browser drew, as a looping GIF or an H.264 MP4."""

import io
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

import imageio_ffmpeg
from PIL import Image

from fogi_core import FogiError
from fogi_ui.stage.exports.printer import image_of

FRAMES_PER_SECOND = 20
_PALETTE_SAMPLES = 6


def gif(frames: Sequence[bytes]) -> bytes:
    """One palette for all frames, so that what holds still does not flicker."""
    distinct = list(dict.fromkeys(frames))
    spread = distinct[:: len(distinct) // _PALETTE_SAMPLES + 1]
    samples = [image_of(frame) for frame in (*spread, distinct[-1])]
    width, height = samples[0].size
    sheet = Image.new("RGB", (width, height * len(samples)))
    for i, sample in enumerate(samples):
        sheet.paste(sample, (0, i * height))
    palette = sheet.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)
    images = {frame: _in_palette(image_of(frame), palette) for frame in distinct}
    runs = [(images[frame], len(list(run))) for frame, run in groupby(frames)]
    first, *rest = (image for image, _ in runs)
    durations = [count * 1000 // FRAMES_PER_SECOND for _, count in runs]
    first.save(
        output := io.BytesIO(), "GIF", save_all=True, append_images=rest, duration=durations, loop=0
    )
    return output.getvalue()


def _in_palette(image: Image.Image, palette: Image.Image) -> Image.Image:
    """Pillow finds only a near colour. The paper, in the corner, is given its own exactly."""
    indexed = image.quantize(palette=palette, dither=Image.Dither.NONE)
    corner = (0, 0, 1, 1)
    colours, start = bytearray(indexed.getpalette() or ()), 3 * indexed.crop(corner).tobytes()[0]
    colours[start : start + 3] = image.crop(corner).tobytes()
    indexed.putpalette(colours)
    return indexed


def mp4(frames: Sequence[bytes]) -> bytes:
    """H.264 in 4:2:0 with its index first, which is what slide software plays."""
    size = image_of(frames[0]).size
    colours = "-vf scale=out_color_matrix=bt709:flags=accurate_rnd -colorspace bt709"
    with TemporaryDirectory() as folder:
        writer = imageio_ffmpeg.write_frames(
            str(path := Path(folder, "film.mp4")),
            size,
            fps=FRAMES_PER_SECOND,
            codec="libx264",
            pix_fmt_out="yuv420p",
            quality=None,
            macro_block_size=1,
            output_params=f"-crf 18 -preset veryfast -movflags +faststart {colours}".split(),
        )
        try:
            writer.send(None)
            for frame, run in groupby(frames):
                pixels = image_of(frame).resize(size).tobytes()
                for _ in run:
                    writer.send(pixels)
        except OSError as error:
            raise FogiError("The film could not be encoded: FFmpeg stopped.") from error
        finally:
            writer.close()
        return path.read_bytes()
