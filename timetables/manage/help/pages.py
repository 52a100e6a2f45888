"""The manual's Markdown files as HTML, with links and pictures that lead to this site."""

import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path
from urllib.parse import urlsplit

from django.conf import settings
from django.templatetags.static import static
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from markdown_it import MarkdownIt
from markdown_it.token import Token
from PIL import Image

CONTENTS = "help"
# Screenshots are taken at this many pixels to a CSS pixel, so that they are sharp on a phone.
PICTURE_SCALE = 2


@dataclass(frozen=True)
class Page:
    title: str
    html: SafeString


def page_files() -> dict[str, Path]:
    return {path.stem: path for path in settings.MANUAL_DIR.glob("*.md")}


def page_address(name: str, anchor: str = "") -> str:
    address = reverse("manage:help") if name == CONTENTS else reverse("manage:manual", args=[name])
    return f"{address}#{anchor}" if anchor else address


@cache
def render_page(source: str) -> Page:
    markdown = MarkdownIt("js-default")  # which has tables, and escapes any HTML
    markdown.add_render_rule("image", _captioned_picture)
    tokens = markdown.parse(source)
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", _anchor(following.content))
        # A column's alignment is an inline style, which the content security policy bars.
        token.attrs.pop("style", None)
        for child in token.children or ():
            if child.type == "link_open":
                _point_link(child)
    html = markdown.renderer.render(tokens, markdown.options, {})
    html = html.replace("<table>", '<div class="scroll" tabindex="0"><table>')
    html = html.replace("</table>", "</table></div>").replace("<pre>", '<pre tabindex="0">')
    return Page(title=tokens[1].content, html=SafeString(html))


def _anchor(heading: str) -> str:
    """The heading's id as GitHub makes it, so that one link serves both there and here."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _point_link(link: Token) -> None:
    target = urlsplit(str(link.attrs["href"]))
    if target.scheme or not target.path:
        return
    if name := re.fullmatch(r"([\w-]+)\.md", target.path):
        link.attrSet("href", page_address(name[1], target.fragment))
    else:  # a file of the repository, which an installed site lacks
        del link.attrs["href"]


def _captioned_picture(renderer: object, tokens: list[Token], index: int, *_: object) -> str:
    picture = tokens[index]
    path = settings.MANUAL_DIR / str(picture.attrs["src"])
    # With its size known, a late picture does not push away the heading that was linked to.
    with Image.open(path) as image:
        width, height = (side // PICTURE_SCALE for side in image.size)
    return format_html(
        '<span class="picture">'
        '<img src="{}" alt="" width="{}" height="{}" loading="lazy">{}</span>',
        static(f"manual/{path.name}"),
        width,
        height,
        picture.content,
    )
