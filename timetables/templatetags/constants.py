"""Tags that work out a constant once, and not for every page."""

import re
from collections.abc import Callable, Hashable

from django import template
from django.conf import settings
from django.template.base import Parser, Token
from django.template.loader_tags import IncludeNode, do_include
from django.templatetags.i18n import do_translate
from django.templatetags.static import do_static
from django.urls import get_script_prefix
from django.utils.translation import get_language

register = template.Library()

_QUOTED = re.compile(r""" "[^"]*" | '[^']*' """, re.VERBOSE)


class _Kept(template.Node):
    """A node whose text differs only with `varies`."""

    child_nodelists = ()

    def __init__(self, node: template.Node, varies: Callable[[], Hashable]) -> None:
        self._node, self._varies = node, varies
        self._texts: dict[Hashable, str] = {}

    def render(self, context: template.Context) -> str:
        key = self._varies(), context.autoescape
        if key not in self._texts:
            self._texts[key] = self._node.render(context)
        return self._texts[key]


class _Part(template.Node):
    """An `{% include %}` that finds its template once. That template must have no blocks."""

    child_nodelists = ()

    def __init__(self, node: IncludeNode) -> None:
        self._name, self._values = node.template.var, node.extra_context
        self._nodes: template.NodeList | None = None

    def render(self, context: template.Context) -> str:
        if self._nodes is None:
            assert context.template
            self._nodes = context.template.engine.get_template(self._name).nodelist
        with context.update({name: each.resolve(context) for name, each in self._values.items()}):
            return self._nodes.render(context)


@register.tag
def part(parser: Parser, token: Token) -> template.Node:
    """`{% part "name.html" with key=value %}` includes a plain template, more quickly."""
    node = do_include(parser, token)
    return node if settings.DEBUG else _Part(node)


@register.tag
def translate(parser: Parser, token: Token) -> template.Node:
    node = do_translate(parser, token)
    return _Kept(node, get_language) if _is_constant(token) and not settings.DEBUG else node


@register.tag
def static(parser: Parser, token: Token) -> template.Node:
    node = do_static(parser, token)
    return _Kept(node, get_script_prefix) if _is_constant(token) and not settings.DEBUG else node


def _is_constant(token: Token) -> bool:
    """Whether a tag has only quoted text, with no variable, filter or `as`."""
    return all(part == "context" or _QUOTED.fullmatch(part) for part in token.split_contents()[1:])
