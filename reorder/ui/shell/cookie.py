"""Give each browser a secret of its own, in a cookie that scripts cannot read."""

import re
import secrets

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

NAME = "reorder_browser"
_LIFE = 400 * 24 * 3600  # the most that browsers allow; each visit renews it


def new_secret() -> str:
    return secrets.token_urlsafe(32)  # 43 letters, as `valid` expects


def valid(secret: str | None) -> str | None:
    return secret if secret and re.fullmatch(r"[\w-]{43}", secret, re.ASCII) else None


def given() -> str | None:
    """Return the secret that this tab's browser sent, if it sent one."""
    return valid(st.context.cookies.get(NAME))


class Middleware:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # Only with a page: a file that a proxy may cache must never carry someone's secret.
        request = HTTPConnection(scope) if scope["type"] == "http" else None
        if request is None or "text/html" not in request.headers.get("accept", ""):
            return await self.app(scope, receive, send)
        is_elsewhere = request.headers.get("sec-fetch-site") == "cross-site"
        is_visit = request.headers.get("sec-fetch-dest", "document") == "document"
        if scope["method"] != "GET" or (is_elsewhere and not is_visit):
            return await self.app(scope, receive, send)  # the browser may be withholding its own

        secret = valid(request.cookies.get(NAME)) or new_secret()
        path = "/" + st.get_option("server.baseUrlPath").strip("/")
        is_secure = "https" in (scope["scheme"], request.headers.get("x-forwarded-proto"))
        cookie = f"{NAME}={secret}; Path={path}; Max-Age={_LIFE}; HttpOnly; SameSite=Lax"

        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.append("set-cookie", f"{cookie}; Secure" if is_secure else cookie)
                headers["cache-control"] = "private, no-cache"
                headers["referrer-policy"] = "same-origin"  # addresses hold secrets
            await send(message)

        return await self.app(scope, receive, send_with_cookie)
