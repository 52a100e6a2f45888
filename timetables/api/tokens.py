"""Knowing a program by its token. A signed-in browser counts for nothing here."""

from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, NotAuthenticated
from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from mosques.models import ApiToken, Mosque
from mosques.tokens import use_token


class BearerToken(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[None, ApiToken]:
        scheme, _, secret = request.headers.get("Authorization", "").strip().partition(" ")
        if scheme.lower() != "bearer":
            raise NotAuthenticated("Send a token, as the header `Authorization: Bearer TOKEN`.")
        token = use_token(secret.strip())
        if token is None:
            raise AuthenticationFailed("This token is mistyped, or has been revoked.")
        return None, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class IsItsMosque(BasePermission):
    """The refusal is the same whether or not a mosque has the address."""

    message = "This token is for another mosque."

    def has_permission(self, request: Request, view: Any) -> bool:
        token = request.auth
        named = Mosque.objects.ever_at(view.kwargs["slug"])
        return isinstance(token, ApiToken) and named.filter(pk=token.mosque_id).exists()


class BearerTokenScheme(OpenApiAuthenticationExtension):
    target_class = BearerToken
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        description = "From the mosque's Team page, or from `waqt api_token SLUG`."
        return {"type": "http", "scheme": "bearer", "description": description}
