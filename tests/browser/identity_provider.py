"""The least OpenID Connect provider, on loopback, which signs everyone in as `name`."""

import json
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

from joserfc import jwk, jwt


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server, asked = self.server, urlsplit(self.path)
        if asked.path == "/authorize":
            given = dict(parse_qsl(asked.query))
            back = urlencode({"code": given["nonce"], "state": given["state"]})
            self.send_response(302)
            self.send_header("location", f"{given['redirect_uri']}?{back}")
            self.end_headers()
        elif asked.path == "/keys":
            self.answer({"keys": [server.key.as_dict(private=False)]})
        else:
            paths = {
                "issuer": "",
                "authorization_endpoint": "/authorize",
                "token_endpoint": "/token",
                "jwks_uri": "/keys",
            }
            self.answer({name: server.url + path for name, path in paths.items()})

    def do_POST(self):
        given = dict(parse_qsl(self.rfile.read(int(self.headers["content-length"])).decode()))
        server, now = self.server, int(time.time())
        claims = {"iss": server.url, "sub": server.name, "aud": "reorder", "nonce": given["code"]}
        token = jwt.encode(
            {"alg": "RS256", "kid": "1"}, claims | {"iat": now, "exp": now + 600}, server.key
        )
        self.answer({"access_token": "none", "token_type": "Bearer", "id_token": token})

    def answer(self, content):
        self.send_response(200)
        self.send_header("content-type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(content).encode())


@contextmanager
def identity_provider():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        server.key = jwk.RSAKey.generate_key(2048, {"kid": "1"})
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()
